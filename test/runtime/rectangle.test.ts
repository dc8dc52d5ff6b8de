import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { RunError } from "../../src/runtime/errors.js";
import { closure, diagonal, type Factor, type Known, type Side } from "../../src/runtime/linear/index.js";
import { rectangleSystem } from "../../src/runtime/linear/rectangle/index.js";
import { Square } from "../../src/runtime/linear/rectangle/square.js";
import { Tiled } from "../../src/runtime/linear/rectangle/tiled.js";
import {
  anyAxis,
  axisShape,
  compare,
  denseAxis,
  rectangle,
  source,
  term,
  weights,
  type AxisShape,
} from "./rectangle-problems.js";

const TOLERANCE = 2e-12;

function forAll(
  x: fc.Arbitrary<AxisShape>,
  y: fc.Arbitrary<AxisShape>,
  check: (grid: ReturnType<typeof setUp>, seed: number, flag: boolean) => void,
  numRuns = 20,
) {
  const property = fc.property(x, y, fc.nat(), fc.boolean(), (a, b, seed, flag) =>
    check(setUp([a, b], seed), seed, flag),
  );
  fc.assert(property, { seed: 5, numRuns, endOnFailure: true });
}

/** Mass matrices B and damping matrices A for both axes. */
function setUp(shapes: AxisShape[], seed = 1) {
  const grid = rectangle(shapes, seed);
  const [Bx, By] = [0, 1].map((axis) => grid.operator(axis, "mass"));
  const [Ax, Ay] = [0, 1].map((axis) => grid.operator(axis, shapes[axis].stencil));
  const { domain } = grid;
  const closures = [grid.close()];
  /** The scales and chains of (Bx − s·Ax)(By − s·Ay), with the cross term weighted. */
  const product = (s: number, cross = 1): [number, Factor[]][] => [
    [1, [Bx, By]],
    [-s, [By, Ax]],
    [-s, [Bx, Ay]],
    [cross * s * s, [Ax, Ay]],
  ];
  const left = (s: number, cross = 1) => product(s, cross).map(([scale, factors]) => term(scale, factors));
  const right = (s: number, known: Known, cross = 1) =>
    product(s, cross).map(([scale, factors]) => source(scale, factors, known));
  const increment = (s: number, share: number, known: Known) => [
    source(share, [Bx, By], known),
    source(share * s * s, [Ax, Ay], known),
  ];
  const rescale = (terms: { scale: number }[], s: number, cross = 1) =>
    product(s, cross).forEach(([scale], k) => (terms[k].scale = scale));
  return { ...grid, base: { domain, closures }, Bx, By, Ax, Ay, left, right, increment, rescale };
}

function expectAgreement({ error, methods }: ReturnType<typeof compare>, method: RegExp) {
  expect(error).toBeLessThan(TOLERANCE);
  for (const used of methods) expect(used).toMatch(method);
}

/** The matrix products of the last of some solves with zero boundary values. */
function productsInLastSolve(problem: Parameters<typeof compare>[0]) {
  const system = rectangleSystem({ varying: false, ...problem, plain: false })!;
  for (const { known } of problem.sources) for (const node of problem.domain.boundary) known.values[node] = 0;
  const solve = () => system.solve([new Float64Array(problem.domain.size)]);
  system.update();
  for (let step = 0; step < 3; step++) solve();
  const spies = [Square.prototype, Tiled.prototype].flatMap(
    (matrix: Pick<Square, "multiplyLeft" | "multiplyRight">) => [
      vi.spyOn(matrix, "multiplyLeft"),
      vi.spyOn(matrix, "multiplyRight"),
    ],
  );
  solve();
  const count = spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
  vi.restoreAllMocks();
  return count;
}

const rieszAxis: AxisShape = { intervals: 20, ends: "value", stencil: "riesz" };

describe("sweeps", () => {
  const twoLevels = ({ base, Bx, By, left, increment, known }: ReturnType<typeof setUp>) => ({
    ...base,
    terms: left(0.7),
    sources: [
      ...increment(0.7, 4 / 3, known({ lag: 1 })),
      ...increment(0.7, -1 / 3, known({ lag: 2 })),
      source(0.1, [Bx, By], known()),
      source(1, [By, Bx], known({ fixed: true })),
    ],
  });
  const memory = ({ base, Bx, By, left, increment, known }: ReturnType<typeof setUp>) => ({
    ...base,
    terms: left(2),
    sources: [
      ...increment(2, -0.8, known()),
      ...increment(2, 1, known({ fixed: true })),
      source(1, [Bx, By], known({ fixed: true })),
    ],
  });

  it("solves a split step with two earlier levels, a reaction and a source", () => {
    forAll(
      anyAxis,
      anyAxis,
      (grid, seed, zeroEdges) => {
        expectAgreement(compare(twoLevels(grid), seed, { steps: 5, zeroEdges }), /^sweeps/);
      },
      40,
    );
  });

  it("solves a split step with a memory sum", () => {
    forAll(
      anyAxis,
      anyAxis,
      (grid, seed, zeroEdges) => {
        expectAgreement(compare(memory(grid), seed, { zeroEdges }), /^sweeps/);
      },
      30,
    );
  });

  it("takes two products a step for either", () => {
    expect(productsInLastSolve(twoLevels(setUp([rieszAxis, rieszAxis])))).toBe(2);
    expect(productsInLastSolve(memory(setUp([rieszAxis, { ...rieszAxis, stencil: "twoSided" }])))).toBe(2);
  });

  it("takes any mixture of sources, whose scales come and go", () => {
    forAll(
      denseAxis,
      denseAxis,
      ({ base, domain, Bx, By, Ax, Ay, left, known, operator, random }, seed, zeroEdges) => {
        const knowns = [
          known(),
          known(),
          known({ lag: 1 }),
          known({ lag: 3 }),
          known({ lag: 6 }),
          known({ fixed: true }),
        ];
        const pick = <Item>(items: Item[]) => items[Math.floor(random.next() * items.length)];
        const [full, onX] = [
          diagonal(random.array(domain.size)),
          diagonal(random.array(domain.axes[0].count), domain.axes[0]),
        ];
        const xs = [[Bx], [Bx], [Ax], [Ax], [], [operator(0, "slope")], [Ax, Bx], [onX, Ax]];
        const ys = [[By], [By], [Ay], [Ay], [], [full, Ay]];
        const sources = Array.from({ length: 5 }, () =>
          source(random.next(), [...pick(xs), ...pick(ys)], pick(knowns)),
        );
        const change = () => {
          onX.values.set(random.array(onX.values.length));
          for (const item of sources) item.scale = pick([0, random.next()]);
        };
        const problem = { ...base, terms: left(0.5), sources, varying: false };
        expectAgreement(
          compare(problem, seed, { steps: 6, change, zeroEdges }),
          /^sweeps in x and y, as matrix products/,
        );
      },
      30,
    );
  });

  it("follows factors that change at every step", () => {
    forAll(anyAxis, anyAxis, ({ base, left, right, rescale, known }, seed, varying) => {
      const terms = left(0);
      const problem = { ...base, terms, sources: right(-0.3, known({ lag: 1 })), varying };
      expectAgreement(compare(problem, seed, { steps: 4, change: (step) => rescale(terms, step * step) }), /^sweeps/);
    });
  });

  it("follows coefficients along an axis and flux sides that change", () => {
    const fluxAxis = axisShape(["second", "fourth"], ["flux"], 9, 14);
    forAll(
      fluxAxis,
      anyAxis,
      ({ base, domain, Ax, known, random }, seed) => {
        const [x] = domain.axes;
        const a = diagonal(random.array(x.count, 1, 2), x);
        const change = (step: number) => {
          if (step === 1) a.values.set(random.array(x.count, 1, 2));
          else Object.assign(base.closures[0].sides[0][1], { value: 3 * step });
        };
        const sources = [source(1, [a, Ax], known({ lag: 1 })), source(1, [Ax, a], known({ fixed: true }))];
        const problem = { ...base, terms: [term(1, []), term(-2, [a, Ax])], sources };
        expectAgreement(compare(problem, seed, { steps: 4, change }), /^sweeps/);
      },
      10,
    );
  });

  it("pivots in long banded and periodic matrices", () => {
    const longAxis = axisShape(["second", "fourth"], ["value", "flux", "periodic"], 60, 70);
    forAll(
      longAxis,
      axisShape(["second"], ["value"], 2, 4),
      ({ base, Ax, operator, known }, seed) => {
        const terms = [term(1, []), term(-0.1, [Ax]), term(20, [operator(0, "slope")])];
        expectAgreement(compare({ ...base, terms, sources: [source(1, [], known())] }, seed), /banded solves in x/);
      },
      10,
    );
  });

  it.each([0, 1])("factors the far blocks of a long dense axis (%i)", (long) => {
    const shapes = [0, 1].map((axis) => ({ ...rieszAxis, intervals: axis === long ? 281 : 9 }));
    const spy = vi.spyOn(Tiled.prototype, long === 0 ? "multiplyLeft" : "multiplyRight");
    expectAgreement(compare(twoLevels(setUp(shapes)), 1, { steps: 6 }), /even and odd halves/);
    expect(spy.mock.contexts[0]).toHaveProperty("outer.3.factored.rank");
    spy.mockRestore();
  });

  it("uses halves just where the matrices are centrosymmetric", () => {
    const method = (stencil: AxisShape["stencil"]) => {
      const shape = { ...rieszAxis, intervals: 11, stencil };
      return compare(memory(setUp([shape, shape])), 1).method;
    };
    expect(method("riesz")).toBe("sweeps in x and y, as matrix products on even and odd halves");
    expect(method("twoSided")).toBe("sweeps in x and y, as matrix products");
  });

  it("ignores boundary values that no chain reads", () => {
    const { base, domain, left, known } = setUp([rieszAxis, rieszAxis]);
    const sources = [source(1, [], known()), source(1, [], known({ fixed: true }))];
    for (const item of sources) for (const node of domain.boundary) item.known.values[node] = Infinity;
    const system = rectangleSystem({ ...base, terms: left(1), sources, varying: false, plain: false })!;
    const unknown = new Float64Array(domain.size);
    system.update();
    system.solve([unknown]);
    expect(unknown.every(Number.isFinite)).toBe(true);
  });
});

const MODES = /^(fast diagonalisation|back substitution on Schur forms) in x and y$/;

describe("fast diagonalisation", () => {
  const crankNicolson = ({ base, left, right, known }: ReturnType<typeof setUp>) => ({
    ...base,
    terms: left(1.5, 0),
    sources: [...right(-1.5, known({ lag: 1 }), 0), source(1, [], known({ fixed: true }))],
  });
  const wideAxis = fc.oneof(
    denseAxis,
    axisShape(["second", "fourth", "sixth"], ["value", "flux", "mixed", "periodic"], 9, 14),
  );

  it("solves an unsplit Crank-Nicolson step", () => {
    forAll(
      anyAxis,
      anyAxis,
      (grid, seed, zeroEdges) => {
        expectAgreement(compare(crankNicolson(grid), seed, { zeroEdges }), /^(?!GMRES)/);
      },
      40,
    );
  });

  it("spends no product on its explicit half", () => {
    expect(productsInLastSolve(crankNicolson(setUp([rieszAxis, rieszAxis])))).toBe(4);
  });

  it("merges operators that keep their ratio, and takes over from sweeps", () => {
    forAll(
      denseAxis,
      denseAxis,
      ({ base, Ax, Ay, operator, known }, seed) => {
        const terms = [
          term(1, []),
          ...[Ax, operator(0, "lowRiesz"), Ay, operator(1, "slope")].map((A) => term(0, [A])),
        ];
        const change = (step: number) => terms.slice(1).forEach((item, k) => (item.scale = -step / (k + 1.3)));
        const { error, methods } = compare({ ...base, terms, sources: [source(1, [Ax], known())] }, seed, {
          steps: 6,
          change,
        });
        expect(methods[0]).toMatch(/^sweeps/);
        expectAgreement({ error, methods: methods.slice(1), method: "" }, MODES);
      },
      10,
    );
  });

  it("solves stages that are coupled by changing scalars", () => {
    forAll(
      wideAxis,
      wideAxis,
      ({ domain, close, Ax, Ay, known, random }, seed, advection) => {
        const stages = advection ? [0, 1] : [0, 1, 2];
        const coupling = stages.flatMap((row) => stages.map((column) => term(0, [], row, column)));
        const change = () =>
          coupling.forEach((item) => (item.scale = random.next() + (item.row === item.column ? 3 : -0.5)));
        change();
        const terms = [...coupling, ...stages.flatMap((k) => [term(-2, [Ax], k, k), term(-1, [Ay], k, k)])];
        const old = known();
        const sources = stages.flatMap((row) => [source(1 + row, [], old, row), source(1, [Ax], known(), row)]);
        const problem = { domain, closures: stages.map(() => close()), terms, sources };
        expectAgreement(compare(problem, seed, { steps: 2, change }), MODES);
      },
      10,
    );
  });

  it("handles complex and defective spectra", () => {
    const axis = axisShape(["second"], ["value", "periodic", "mixed"], 8, 16);
    forAll(axis, axis, ({ base, Ax, Ay, operator, known, random }, seed, upwind) => {
      const speeds = [0, 1].map((k) => term(upwind ? 2 : 8 * random.next(), [operator(k, "slope")]));
      const terms = [term(1, []), term(-1, [Ax]), term(-1, [Ay]), ...speeds];
      expectAgreement(compare({ ...base, terms, sources: [source(1, [], known())] }, seed), MODES);
    });
  });

  it("solves banded systems along an axis where the fields differ", () => {
    const short = axisShape(["second"], ["value"], 6, 8);
    forAll(wideAxis, short, ({ domain, close, Ax, Ay, operator, known }, seed, advection) => {
      const terms = [
        ...[0, 1].flatMap((k) => [term(2, [], k, k), term(-1 - k, [Ay], k, k), term(k - 0.5, [], k, 1 - k)]),
        term(-1, [Ax]),
        term(advection ? 3 : 0.3, [operator(1, "slope")], 1, 1),
      ];
      const sources = [source(1, [Ay], known()), source(1, [], known(), 1)];
      const problem = { domain, closures: [close(), close()], terms, sources };
      expectAgreement(compare(problem, seed), /in x, and banded solves in y$/);
    });
  });

  it.each([0, 1])("leaves a long axis (%i) to banded solves", (long) => {
    const shapes: AxisShape[] = [0, 1].map((axis) => ({
      intervals: axis === long ? 210 : 4,
      ends: axis === long ? "periodic" : "value",
      stencil: "second",
    }));
    const expected = long === 0 ? /in y, and banded solves in x$/ : /in x, and banded solves in y$/;
    expectAgreement(compare(crankNicolson(setUp(shapes)), 1), expected);
  });

  it("solves uncoupled fields one by one", () => {
    const { domain, close, left, Bx, known } = setUp([rieszAxis, { ...rieszAxis, intervals: 10 }]);
    const terms = [...left(1), term(2, [], 1, 1)];
    const sources = [source(1, [Bx], known()), source(1, [Bx], known({ fixed: true }), 1)];
    const change = (step: number) => (terms[4].scale = 2 + step);
    const result = compare({ domain, closures: [close(), close()], terms, sources }, 1, { change });
    expectAgreement(result, /matrix products.*; .*divisions/);
  });

  it.each([
    ["sweeps", 0],
    ["modes", 1],
  ])("reports a singular step in %s", (_, yScale) => {
    const shape: AxisShape = { intervals: 30, ends: "flux", stencil: "second" };
    const { domain, Ax, Ay, known } = setUp([shape, shape]);
    const side: Side = { kind: "flux", slope: 1, value: 0 };
    const closures = [
      closure(
        domain,
        [
          [side, side],
          [side, side],
        ],
        2,
      ),
    ];
    const terms = [term(1, [Ax]), term(yScale, [Ay])];
    const system = rectangleSystem({
      domain,
      closures,
      terms,
      sources: [source(1, [], known())],
      varying: false,
      plain: false,
    })!;
    expect(() => {
      system.update();
      system.solve([new Float64Array(domain.size)]);
    }).toThrow(RunError);
  });
});

describe("extreme numbers", () => {
  const pinnedAxis = fc.oneof(denseAxis, axisShape(["second"], ["value"]));

  it.each([1e-12, 1e-7, 1e-3, 1e4])("keeps its accuracy with a step of %d", (s) => {
    forAll(
      pinnedAxis,
      pinnedAxis,
      ({ base, Bx, By, left, right, known }, seed, split) => {
        const cross = Number(split);
        const sources = [...right(-s, known({ lag: 1 }), cross), source(s, [Bx, By], known())];
        const problem = { ...base, terms: left(s, cross), sources };
        expectAgreement(compare(problem, seed, { zeroEdges: true }), /^(?!GMRES)/);
      },
      6,
    );
  });

  it("takes an operator whose weights are all zero", () => {
    forAll(
      anyAxis,
      anyAxis,
      ({ base, Bx, Ax, operator, known }, seed) => {
        const zero = operator(1, weights.second.times(0));
        const terms = [term(-1, [Bx, zero]), term(1, [Bx]), term(-1, [Ax]), term(1, [Ax, zero])];
        const sources = [source(1, [Ax, zero], known()), source(1, [Bx], known({ lag: 1 }))];
        expectAgreement(compare({ ...base, terms, sources }, seed), /divisions in y$/);
      },
      6,
    );
  });

  it.each([0, 1, 2])("refuses a scale that is not finite, in term %i", (k) => {
    const { base, domain, Ax, Ay, known } = setUp([rieszAxis, { ...rieszAxis, intervals: 5, stencil: "second" }]);
    const terms = [term(1, []), term(-1, [Ax]), term(-1, [Ay])];
    terms[k].scale = NaN;
    const system = rectangleSystem({
      ...base,
      terms,
      sources: [source(1, [], known())],
      varying: false,
      plain: false,
    })!;
    expect(() => {
      system.update();
      system.solve([new Float64Array(domain.size)]);
    }).toThrow(RunError);
  });
});

describe("preconditioned GMRES", () => {
  const ITERATIVE = /^GMRES, preconditioned by/;
  const wideAxis = fc.oneof(denseAxis, axisShape(["second", "fourth"], ["value", "mixed", "periodic"], 8, 12));

  it("solves with coefficients that vary in space and between steps", () => {
    forAll(
      wideAxis,
      wideAxis,
      ({ base, domain, Ax, Ay, Bx, known, random }, seed, contrast) => {
        const [a, b] = [0, 1].map(() => diagonal(new Float64Array(domain.size)));
        const change = () => {
          a.values.set(random.array(domain.size, 0, contrast ? 3 : 1).map(Math.exp));
          b.values.set(random.array(domain.size));
        };
        change();
        const terms = [term(2, [Bx]), term(-1, [a, Ax]), term(-1, [Ay, a]), term(1, [Bx, b])];
        const { error, method } = compare({ ...base, terms, sources: [source(1, [a], known())] }, seed, { change });
        expect(error).toBeLessThan(100 * TOLERANCE);
        expect(method).toMatch(ITERATIVE);
      },
      10,
    );
  });

  it.each(["before", "after"])("solves with a coefficient that jumps, %s the operators", (place) => {
    const shape: AxisShape = { intervals: 16, ends: "value", stencil: "second" };
    const { base, domain, Ax, Ay, known } = setUp([shape, shape]);
    const a = diagonal(new Float64Array(domain.size).map((_, k) => (k % 17 > k / 17 ? 1000 : 1)));
    const terms = [term(1, []), ...[Ax, Ay].map((A) => term(-1, place === "before" ? [A, a] : [a, A]))];
    const problem = { ...base, terms, sources: [source(1, [], known())], varying: true };
    expectAgreement(compare(problem, 1, { steps: 1 }), ITERATIVE);
  });

  it("solves with a mixed derivative", () => {
    forAll(
      wideAxis,
      wideAxis,
      ({ base, Ax, Ay, operator, known }, seed) => {
        const mixed = [operator(0, "slope"), operator(1, "slope")];
        const terms = [term(1, []), term(-5, [Ax]), term(-5, [Ay]), term(2, mixed)];
        expectAgreement(compare({ ...base, terms, sources: [source(1, [], known())] }, seed, { steps: 1 }), ITERATIVE);
      },
      8,
    );
  });

  it("solves coupled fields with different sides", () => {
    const axis = axisShape(["second"], ["value"], 7, 10);
    forAll(
      axis,
      axis,
      ({ domain, close, Ax, Ay, known }, seed) => {
        const terms = [0, 1].flatMap((k) => [
          term(1, [], k, k),
          term(-3, [Ax], k, k),
          term(-2, [Ay], k, k),
          term(k - 0.4, [], k, 1 - k),
        ]);
        const shared = known();
        const sources = [source(1, [Ax], shared), source(1, [Ax], shared, 1)];
        const problem = { domain, closures: [close(), close(["flux", "mixed"])], terms, sources };
        expectAgreement(compare(problem, seed, { steps: 1 }), ITERATIVE);
      },
      5,
    );
  });

  it("takes over when the matrices keep changing", () => {
    const shape: AxisShape = { intervals: 9, ends: "value", stencil: "second" };
    const { base, Ax, Ay, operator, known } = setUp([shape, shape]);
    const speeds = [0, 1].map((axis) => term(0.1, [operator(axis, "slope")]));
    const terms = [term(1, []), term(-1, [Ax]), term(-1, [Ay]), ...speeds];
    const change = (step: number) => speeds.forEach((item) => (item.scale = step / 5));
    const { error, methods } = compare({ ...base, terms, sources: [source(1, [], known())] }, 1, { steps: 7, change });
    expect(error).toBeLessThan(TOLERANCE);
    expect(methods[0]).toMatch(MODES);
    expect(methods[6]).toMatch(ITERATIVE);
  });

  it("needs hardly more iterations on a finer grid", () => {
    const iterations = (intervals: number) => {
      const shape: AxisShape = { intervals, ends: "value", stencil: "second" };
      const { base, domain, operator, known } = setUp([shape, shape]);
      const [x, y] = domain.axes;
      const values = new Float64Array(domain.size).map((_, k) =>
        Math.exp(4 * x.nodes[Math.floor(k / y.count)] * y.nodes[k % y.count]),
      );
      const [Ax, Ay] = [0, 1].map((axis) => operator(axis, weights.second.times(intervals ** 2)));
      const terms = [term(100, []), term(-1, [diagonal(values), Ax]), term(-1, [Ay])];
      const system = rectangleSystem({
        ...base,
        terms,
        sources: [source(1, [], known())],
        varying: true,
        plain: false,
      })!;
      system.update();
      const spy = vi.spyOn(Ax, "apply");
      system.solve([new Float64Array(domain.size)]);
      return spy.mock.calls.length;
    };
    const [coarse, fine] = [iterations(24), iterations(96)];
    expect(fine).toBeLessThan(2 * coarse);
  });
});
