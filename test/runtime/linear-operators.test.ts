import fc from "fast-check";
import { expect, test } from "vitest";
import { box } from "../../src/runtime/domain.js";
import { RunError, SetupError } from "../../src/runtime/errors.js";
import { centred, polynomial } from "../../src/runtime/generating/index.js";
import { axisOperator, closure, type Side } from "../../src/runtime/linear/index.js";
import { applyDense, fractional, operator, randomNumbers, relativeError, stencil } from "./linear-reference.js";

const range = (intervals: number, periodic = false) => ({ from: 0, to: 1, intervals, periodic });
const options = fc.record({
  outside: fc.constantFrom("zero" as const, "extrapolate" as const),
  ends: fc.constantFrom("zero" as const, "computed" as const),
  points: fc.integer({ min: 1, max: 3 }),
  plain: fc.boolean(),
});

test("finite stencils agree with their definition, on an interval and along either axis", () => {
  const ranges = fc.array(fc.tuple(fc.integer({ min: 2, max: 40 }), fc.boolean()), { minLength: 1, maxLength: 2 });
  const width = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 6, max: 50 }));
  const property = fc.property(ranges, options, width, fc.nat(), (axes, given, length, seed) => {
    const domain = box(...axes.map(([intervals, periodic]) => range(intervals, periodic)));
    const random = randomNumbers(seed);
    const weights = stencil(2 - Math.floor(random.next() * (length + 4)), random.array(length));
    const matrix = operator(domain, weights, given, seed % axes.length);
    const [input, output] = [random.array(domain.size), new Float64Array(domain.size).fill(NaN)];
    matrix.apply(input, output);
    const expected = applyDense([matrix], input);
    expect(relativeError([1, ...output], [1, ...expected])).toBeLessThan(1e-11);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("endless weights read zero beyond the ends, at any length", () => {
  const property = fc.property(fc.integer({ min: 2, max: 200 }), options, fc.nat(2), (intervals, given, right) => {
    const domain = box(range(intervals));
    const matrix = operator(domain, fractional(1.3, 1, right), given);
    const [input, output] = [randomNumbers(intervals).array(domain.size), new Float64Array(domain.size)];
    matrix.apply(input, output);
    expect(relativeError(output, applyDense([matrix], input))).toBeLessThan(1e-13);
    expect(matrix.toeplitz).toBe(true);
  });
  const examples = [16, 24, 32, 33, 64].map((n) => [n, { outside: "zero", ends: "zero", points: 1, plain: false }, 1]);
  fc.assert(property, { seed: 2, numRuns: 100, examples: examples as never });
});

test("weights that end in zeros make a short operator", () => {
  expect(operator(box(range(100)), fractional(2)).reach).toEqual([-1, 1]);
});

test("the coefficient of z^k is the weight at offset −k", () => {
  const given = { outside: "zero", ends: "zero", points: 3, plain: false } as const;
  const grunwald = polynomial([1, -1], 0).power(1.5);
  const left = axisOperator(box(range(50)), 0, grunwald, given);
  expect(left.reach).toEqual([-50, 0]);
  expect([1, 0, -1, -2].map((offset) => left.weight(offset))).toEqual([0, 1, -1.5, 0.375]);
  expect(axisOperator(box(range(50)), 0, grunwald.mirror(), given).reach).toEqual([0, 50]);
  expect(axisOperator(box(range(50, true)), 0, centred(2), given).reach).toEqual([-1, 1]);
  expect(axisOperator(box(range(50)), 0, polynomial([0], 0), given).weight(0)).toBe(0);
});

test("grids that do not suit are refused", () => {
  const wide = stencil(-2, [1, 1, 1, 1, 1]);
  expect(() => operator(box(range(3)), wide, { outside: "extrapolate", points: 6 })).toThrow(/at least x=5, not 3/);
  expect(operator(box(range(3)), stencil(-1, [1, 1, 1]), { outside: "extrapolate", points: 6 }).toeplitz).toBe(true);
  expect(() => operator(box(range(8, true)), fractional(1.5))).toThrow(SetupError);
  expect(() => closure(box(range(4)), [[{ kind: "value" }, { kind: "free" }]], 3)).toThrow(/x = 1 .* x=5, not 4/);
});

test("a closure is exact for polynomials of its order, corners included, and follows changed coefficients", () => {
  const domain = box(range(6), range(7));
  const [x, y] = domain.axes;
  const flux = { kind: "flux" as const, slope: 1, value: 0 };
  const kinds: Side[] = [{ kind: "value" }, flux, { kind: "free" }];
  const side = fc.constantFrom(...kinds);
  const property = fc.property(side, side, side, side, (left, right, bottom, top) => {
    const rule = closure(
      domain,
      [
        [left, right],
        [bottom, top],
      ],
      3,
    );
    for (const [slope, value] of [
      [1, 0],
      [-2, 3],
    ]) {
      Object.assign(flux, { slope, value });
      const [exact, field] = [new Float64Array(domain.size), new Float64Array(domain.size)];
      x.nodes.forEach((a, i) => {
        y.nodes.forEach((b, j) => {
          const u = (exact[i * x.stride + j] = (1 + a ** 3) * (2 - b + b ** 3));
          const xSide = i === 0 ? left : i === 6 ? right : undefined;
          const ySide = j === 0 ? bottom : j === 7 ? top : undefined;
          const owner = ySide?.kind === "value" ? ySide : (xSide ?? ySide);
          const derivative = xSide ? 3 * a * a * (2 - b + b ** 3) : (1 + a ** 3) * (3 * b * b - 1);
          field[i * x.stride + j] = owner === flux ? slope * derivative + value * u : owner?.kind === "free" ? NaN : u;
        });
      });
      rule.complete(field);
      expect(relativeError(field, exact)).toBeLessThan(1e-13);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test("a condition that leaves the end value open is a run error", () => {
  const rule = closure(box(range(4)), [[{ kind: "flux", slope: 0, value: 0 }, { kind: "value" }]], 2);
  expect(() => rule.complete(new Float64Array(5))).toThrow(RunError);
});
