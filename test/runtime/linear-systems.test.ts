import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { box } from "../../src/runtime/domain.js";
import { closure, diagonal, linearSystem } from "../../src/runtime/linear/index.js";
import type { Factor, LinearProblem, Side } from "../../src/runtime/linear/index.js";
import {
  compare,
  fractional,
  lineClosure,
  operator,
  randomNumbers,
  relativeError,
  solveDense,
  stencil,
} from "./linear-reference.js";

const interval = (intervals: number, periodic = false) => box({ from: 0, to: 1, intervals, periodic });
const term = (scale: number, factors: Factor[] = [], row = 0, column = row) => ({ row, column, scale, factors });
const source = (scale: number, factors: Factor[], values: Float64Array, row = 0, fixed = false) => {
  return { row, scale, factors, known: { values, fixed } };
};
const SECOND = stencil(-1, [1, -2, 1]);
const AVERAGE = stencil(-1, [1 / 12, 10 / 12, 1 / 12]);
const sides = (slope: number) =>
  fc.constantFrom<Side>({ kind: "value" }, { kind: "flux", slope, value: 2 }, { kind: "flux", slope, value: 0 });

/** Runs `body` for seeded sizes and random data. */
function check<Extra>(
  sizes: [number, number],
  numRuns: number,
  extra: fc.Arbitrary<Extra>,
  body: (intervals: number, random: ReturnType<typeof randomNumbers>, extra: Extra) => void,
) {
  const size = fc.integer({ min: sizes[0], max: sizes[1] });
  fc.assert(
    fc.property(size, fc.nat(), extra, (n, seed, more) => body(n, randomNumbers(seed), more)),
    { seed: 7, numRuns },
  );
}

describe("short stencils", () => {
  test("tridiagonal, with coefficients on either side that change", () => {
    const ends = fc.oneof(
      fc.tuple(sides(-1), sides(1)),
      fc.constant<Side[]>([{ kind: "periodic" }, { kind: "periodic" }]),
    );
    check([2, 70], 150, fc.tuple(ends, fc.nat(2), fc.nat(3)), (n, random, [[lower, upper], variable, order]) => {
      const domain = interval(n, lower.kind === "periodic");
      const [r, k] = [diagonal(random.array(domain.size, 1, 2)), diagonal(random.array(domain.size, 1, 2))];
      const [h, d] = [operator(domain, AVERAGE), operator(domain, SECOND)];
      const terms = [term(1, variable > 0 ? [h, r] : [h]), term(-n, variable > 1 ? [k, r, d] : [d]), term(0.1)];
      const sources = [source(1, [], random.array(domain.size)), source(2, [r, h], random.array(domain.size), 0, true)];
      const closures = [lineClosure(domain, lower, upper, Math.min(order + 1, n - 1))];
      const { error, method } = compare({ domain, closures, terms, sources, varying: variable > 0 }, n, () => {
        r.values.set(random.array(domain.size, 1, 2));
        terms[1].scale *= 3;
      });
      expect(method).toMatch(/^tridiagonal/);
      expect(error).toBeLessThan(1e-11);
    });
  });

  test.each([1e-60, 1e-20, 1e20, 1e60])("tridiagonal, with entries of size %d", (size) => {
    const domain = interval(50);
    const terms = [term(size), term(-size, [operator(domain, SECOND)])];
    const sources = [source(size, [], randomNumbers(1).array(51))];
    expect(compare({ domain, closures: [lineClosure(domain)], terms, sources, varying: false }, 1).error).toBeLessThan(
      1e-13,
    );
  });

  test("a zero diagonal needs pivoting, until the matrix changes", () => {
    const domain = interval(41);
    const terms = [term(1, [operator(domain, stencil(-1, [-1, 0, 1]))]), term(1e-14)];
    const problem = { domain, closures: [lineClosure(domain)], terms, varying: true };
    const result = compare(
      { ...problem, sources: [source(1, [], randomNumbers(1).array(42))] },
      1,
      () => (terms[1].scale = 5),
    );
    expect(result).toMatchObject({ method: "banded LU at each step", laterMethod: "tridiagonal at each step" });
    expect(result.error).toBeLessThan(1e-13);
  });

  test("banded, for coupled unknowns with any sides and no dominant diagonal", () => {
    const side = fc.constantFrom<Side>({ kind: "value" }, { kind: "flux", slope: 1, value: 0.3 }, { kind: "free" });
    const extra = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.boolean(), side, side, fc.integer({ min: 1, max: 3 }));
    check([5, 24], 150, extra, (n, random, [count, periodic, lower, upper, order]) => {
      const domain = interval(n, periodic);
      const wide = operator(domain, stencil(-2, random.array(5)), { outside: "extrapolate" });
      const next = operator(domain, stencil(1, [1]), { outside: "extrapolate", ends: "computed" });
      const k = diagonal(random.array(domain.size));
      const rows = [...Array(count).keys()];
      const chains = [[], [wide], [next, k, wide]];
      const terms = rows.flatMap((r) => rows.flatMap((c) => chains.map((f) => term(random.next() - 0.5, f, r, c))));
      const ends: Side[] = periodic ? [{ kind: "periodic" }, { kind: "periodic" }] : [lower, upper];
      const closures = rows.map((c) => lineClosure(domain, ends[c % 2], ends[1 - (c % 2)], order));
      const sources = rows.flatMap((r) => [1, 2].map((s) => source(s, [wide], random.array(domain.size), r)));
      const { error, method } = compare({ domain, closures, terms, sources, varying: false }, n);
      expect(method).toBe("banded LU, factored once");
      expect(error).toBeLessThan(1e-8);
    });
  });
});

describe("long operators", () => {
  const lopsided = fc.tuple(fc.constantFrom(1.1, 1.5, 1.9), fc.constantFrom(0, 0.3, 1));

  test("constant Toeplitz, with the explicit half absorbed", () => {
    check([18, 200], 40, lopsided, (n, random, [order, right]) => {
      const domain = interval(n);
      const t = operator(domain, fractional(order, 1, right));
      const previous = source(1, [], random.array(n + 1));
      const sources = [previous, { ...previous, scale: n, factors: [t] }, source(1, [t], random.array(n + 1), 0, true)];
      const terms = [term(1, [operator(domain, AVERAGE)]), term(-n, [t])];
      const { error, method } = compare({ domain, closures: [lineClosure(domain)], terms, sources, varying: false }, n);
      expect(method).toMatch(n > 65 ? /Gohberg/ : /dense inverse/);
      expect(error).toBeLessThan(1e-12);
    });
  });

  test.each([97, 129])("Toeplitz blocks that fill the transform, on %i intervals", (n) => {
    const [domain, random] = [interval(n), randomNumbers(n)];
    const [a, b] = [operator(domain, fractional(1.4, 1, 0.2)), operator(domain, fractional(1.8))];
    const terms = [term(1), term(-9, [a]), term(2, [], 1), term(-5, [b], 1), term(3, [], 0, 1), term(0.4, [a], 1, 0)];
    const sources = [source(1, [b], random.array(n + 1), 1), source(1, [], random.array(n + 1))];
    const closures = [lineClosure(domain), lineClosure(domain)];
    const { error, method } = compare(
      { domain, closures, terms, sources, varying: false },
      n,
      () => (terms[1].scale = -1),
    );
    expect(method).toMatch(/Gohberg/);
    expect(error).toBeLessThan(1e-12);
  });

  test("a Toeplitz matrix whose inverse has a zero corner is solved another way", () => {
    const domain = interval(81);
    const weights = { first: -Infinity, last: Infinity, at: (offset: number) => (offset === 0 ? 0 : offset ** -3) };
    const terms = [term(1, [operator(domain, weights)])];
    const sources = [source(1, [], randomNumbers(1).array(82))];
    const { error, method } = compare({ domain, closures: [lineClosure(domain)], terms, sources, varying: false }, 1);
    expect(method).not.toMatch(/Gohberg/);
    expect(error).toBeLessThan(1e-12);
  });

  test("variable coefficients, any sides and several unknowns", () => {
    const extra = fc.tuple(lopsided, sides(-1), fc.integer({ min: 1, max: 3 }), fc.boolean());
    check([20, 90], 40, extra, (n, random, [[order, right], lower, count, varying]) => {
      const domain = interval(n);
      const t = operator(domain, fractional(order, 1, right));
      const k = diagonal(domain.axes[0].nodes.map((x) => 0.1 + x * x));
      const reaction = diagonal(random.array(n + 1, 2, 3));
      const rows = [...Array(count).keys()];
      const terms = rows.flatMap((r) => [
        term(-n, [k, t], r),
        term(1, [reaction], r),
        ...rows.map((c) => term(random.next() - 0.5, [], r, c)),
      ]);
      const sources = rows.flatMap((r) => [n, -2, 99 * n].map((s) => source(s, [k, t], random.array(n + 1), r)));
      const closures = rows.map(() => lineClosure(domain, lower, { kind: "value" }));
      const change = () => reaction.values.set(random.array(n + 1, 2, 3));
      const { error, method } = compare({ domain, closures, terms, sources, varying }, n, change);
      expect(method).toMatch(varying ? /circulant/ : /circulant|inverse/);
      expect(error).toBeLessThan(1e-11);
    });
  });

  test("two long sources that match their terms are never applied", () => {
    const [domain, random] = [interval(100), randomNumbers(1)];
    const operators = [operator(domain, fractional(1.2)), operator(domain, fractional(1.7))];
    const known = { values: random.array(101) };
    const terms = [term(1), term(-0.7, [operators[0]]), term(-1.1, [operators[1]])];
    const sources = terms.map(({ scale, factors }, k) => ({
      row: 0,
      scale: k === 0 ? 1 : -0.3 * scale,
      factors,
      known,
    }));
    const problem = { domain, closures: [lineClosure(domain)], terms, sources, varying: false };
    expect(compare(problem, 1).error).toBeLessThan(1e-13);
    const system = linearSystem({ ...problem, plain: false });
    system.update();
    system.solve([random.array(101)]);
    let products = 0;
    for (const matrix of operators) matrix.apply = () => void products++;
    system.solve([random.array(101)]);
    expect(products).toBe(0);
  });

  test("a long term counts only once its scale is not zero", () => {
    const domain = interval(80);
    const terms = [term(1), term(-1, [operator(domain, fractional(2))]), term(0, [operator(domain, fractional(1.5))])];
    const problem = { domain, closures: [lineClosure(domain)], terms, varying: false };
    const result = compare(
      { ...problem, sources: [source(1, [], randomNumbers(1).array(81))] },
      1,
      () => (terms[2].scale = -1),
    );
    expect(result.method).toBe("tridiagonal, factored once");
    expect(result.laterMethod).toMatch(/Gohberg/);
    expect(result.error).toBeLessThan(1e-13);
  });

  test("a constant matrix is inverted once iterating has cost as much", () => {
    const [domain, random] = [interval(90), randomNumbers(1)];
    const terms = [term(1), term(-50, [diagonal(random.array(91, 1, 2)), operator(domain, fractional(1.5))])];
    const sources = [source(1, [], random.array(91))];
    const problem = { domain, closures: [lineClosure(domain)], terms, sources, varying: false };
    const [fast, plain] = [false, true].map((flag) => linearSystem({ ...problem, plain: flag }));
    const [u, v] = [new Float64Array(91), new Float64Array(91)];
    for (const system of [fast, plain]) system.update();
    for (let step = 0; step < 100; step++) {
      sources[0].known.values = random.array(91);
      fast.solve([u]);
      plain.solve([v]);
      expect(relativeError(u, v)).toBeLessThan(1e-12);
    }
    expect(fast.method).toMatch(/inverse/);
  });
});

describe("polynomials in one operator", () => {
  test.each([
    ["a conjugate pair", [1, -1 / 2, 1 / 12], "1 shifted solve:"],
    ["a pair and a real root", [1, -1 / 2, 1 / 10, -1 / 120], "2 shifted solves:"],
    ["two pairs", [1, -1 / 2, 3 / 28, -1 / 84, 1 / 1680], "2 shifted solves:"],
    ["real roots", [6, -11, 6, -1], "3 shifted solves:"],
    ["a double root", [1, -2, 1], "shifted"],
    ["a triple root", [1, -3, 3, -1], "shifted"],
    ["a nearly real pair", [1.0001, -2, 1], "1 shifted solve:"],
  ])("%s", (_name, coefficients, expected) => {
    check([4, 100], 10, fc.nat(3), (n, random, kind) => {
      const domain = interval(n, kind === 0);
      const t = operator(domain, kind < 2 ? SECOND : fractional(1.6, 1, 0.5));
      const base = kind === 3 ? [diagonal(random.array(domain.size, 1, 2)), t] : [t];
      const powers = (k: number) => Array.from({ length: k }, () => base).flat();
      const terms = coefficients.map((c, k) => term(c, powers(k)));
      const sources = [...coefficients, 1e-3].map((c, k) => source(Math.abs(c), powers(k), random.array(domain.size)));
      const closures = [lineClosure(domain, { kind: kind === 0 ? "periodic" : "value" })];
      const change = () => terms.forEach((each, k) => (each.scale *= 0.5 ** k));
      const { error, method } = compare({ domain, closures, terms, sources, varying: false }, n, change);
      expect(method).toContain(expected);
      expect(error).toBeLessThan(1e-11);
    });
  });

  test("a leading coefficient may vanish later", () => {
    const domain = interval(30);
    const t = operator(domain, SECOND);
    const terms = [term(1), term(-1, [t]), term(1, [t, t])];
    const problem = { domain, closures: [lineClosure(domain)], terms, varying: true };
    const sources = [source(1, [t], randomNumbers(1).array(31))];
    expect(compare({ ...problem, sources }, 1, () => (terms[2].scale = 0)).error).toBeLessThan(1e-13);
  });
});

describe("no operator on the left", () => {
  test.each([1, 2, 5])("%i unknowns at a point", (count) => {
    const [domain, random] = [box(), randomNumbers(count)];
    const matrix = Array.from({ length: count }, () => random.array(count));
    const right = random.array(count);
    const half = diagonal(Float64Array.of(0.5));
    const system = linearSystem({
      domain,
      closures: matrix.map(() => closure(domain, [], 2)),
      terms: matrix.flatMap((row, r) => [...row].map((entry, c) => term(2 * entry, [half], r, c))),
      sources: [...right].map((value, r) => source(2, [half], Float64Array.of(value), r)),
      varying: true,
      plain: false,
    });
    const unknowns = matrix.map(() => new Float64Array(1));
    system.update();
    system.solve(unknowns);
    expect(
      relativeError(
        unknowns.map(([value]) => value),
        solveDense(matrix, right),
      ),
    ).toBeLessThan(1e-13);
  });

  test("pointwise blocks", () => {
    check([3, 20], 30, fc.tuple(fc.integer({ min: 1, max: 3 }), sides(-1)), (n, random, [count, side]) => {
      const domain = interval(n);
      const rows = [...Array(count).keys()];
      const terms = rows.flatMap((r) => rows.map((c) => term(1, [diagonal(random.array(n + 1))], r, c)));
      const sources = rows.map((r) => source(1, [operator(domain, SECOND)], random.array(n + 1), r));
      const closures = rows.map(() => lineClosure(domain, side, { kind: "value" }));
      const { error, method } = compare({ domain, closures, terms, sources, varying: true }, n);
      expect(method).toBe("pointwise");
      expect(error).toBeLessThan(1e-10);
    });
  });
});

test.each([10, 500])("a factor known only by its product is solved, on %i intervals", (n) => {
  const [domain, random] = [interval(n), randomNumbers(n)];
  const mirror: Factor = {
    kind: "map",
    rows: n + 1,
    columns: n + 1,
    apply: (input, output) => output.set(input.toReversed()),
  };
  const exact = random.array(n + 1);
  const terms = [term(3), term(1, [mirror]), term(-1, [operator(domain, SECOND)])];
  const sources = terms.map(({ scale, factors }) => source(scale, factors, exact));
  const system = linearSystem({
    domain,
    closures: [lineClosure(domain)],
    terms,
    sources,
    varying: false,
    plain: false,
  });
  const unknown = exact.slice().fill(0, 1, n);
  system.update();
  system.solve([unknown]);
  expect(system.method).toBe(n > 10 ? "GMRES" : "dense LU");
  expect(relativeError(unknown, exact)).toBeLessThan(1e-13);
});

describe("a singular matrix is a run error", () => {
  const attempt =
    (problem: Pick<LinearProblem, "domain" | "closures" | "terms">, varying = false) =>
    () => {
      const { size } = problem.domain;
      const system = linearSystem({
        ...problem,
        sources: [source(1, [], randomNumbers(1).array(size, 1, 2))],
        varying,
        plain: false,
      });
      system.update();
      system.solve([new Float64Array(size)]);
    };

  test("at a point", () => {
    expect(attempt({ domain: box(), closures: [closure(box(), [], 2)], terms: [term(1), term(-1)] })).toThrow(
      /singular/,
    );
  });

  test.each([7, 100, 1001])("a second difference that does not see constants, on %i intervals", (n) => {
    for (const side of [{ kind: "periodic" }, { kind: "flux", slope: 1, value: 0 }] as const) {
      for (const order of [2, 4]) {
        const domain = interval(n, side.kind === "periodic");
        const terms = [term(0.7, [operator(domain, SECOND)])];
        expect(attempt({ domain, closures: [lineClosure(domain, side, side, order)], terms })).toThrow(/singular/);
      }
    }
  });

  test.each([false, true])("a long operator with a zero row", (varying) => {
    const domain = interval(90);
    const terms = [term(1, [diagonal(new Float64Array(91).fill(1, 5)), operator(domain, fractional(1.5))])];
    expect(attempt({ domain, closures: [lineClosure(domain)], terms }, varying)).toThrow(/singular/);
  });
});
