import fc from "fast-check";
import { expect, test } from "vitest";
import { polylog, polynomial } from "../../src/runtime/generating/index.js";
import { convolution } from "../../src/runtime/memory/index.js";

const difference = polynomial([1, -1]);
const grunwald = (order) => difference.power(order);
const bdf = (steps, order) => {
  let sum = difference;
  for (let j = 2; j <= steps; j++) sum = sum.plus(difference.power(j).times(1 / j));
  return sum.power(order);
};
const l1 = (order) => polylog(order - 1).times(polynomial([1, -2, 1], -1));
const sample = (n, i) => 1 + Math.sin(n / 300 + i) + 0.3 * Math.sin(n * n + i);

/** The largest error of a tail against the definition, in units of Σ|w_k|. */
function compare(weights, size, steps, plain = false) {
  const memory = convolution({ weights, size, steps, plain });
  const exact = weights.coefficients(0, steps);
  const levels = Array.from({ length: steps + 1 }, (_, n) =>
    Float64Array.from({ length: size }, (_, i) => sample(n, i)),
  );
  let error = Math.abs(memory.lead - exact[0]);
  for (let n = 0, scale = Math.abs(exact[0]); n <= steps; scale += Math.abs(exact[++n])) {
    for (let i = 0; i < size && (n < 70 || n % 37 === 0 || n === steps); i++) {
      let sum = 0;
      for (let k = n; k >= 1; k--) sum += exact[k] * levels[n - k][i];
      error = Math.max(error, Math.abs(memory.tail[i] - sum) / scale);
    }
    memory.push(levels[n]);
  }
  return { error, method: memory.method };
}

const order = fc.oneof(
  fc.integer({ min: -1999, max: 1999 }).map((k) => k / 1000),
  fc.constantFrom(-2, -1, -1 - 1e-9, -1e-9, 1e-9, 1 - 1e-9),
);
const family = fc.oneof(
  order.map(grunwald),
  fc.integer({ min: 1, max: 99 }).map((k) => l1(k / 100)),
  fc.tuple(fc.integer({ min: 2, max: 4 }), order).map(([steps, order]) => bdf(steps, order)),
  fc
    .tuple(order, order, fc.constantFrom(1, -0.4, 1e-3, -1e-7))
    .map(([first, second, factor]) => grunwald(first).plus(grunwald(second).times(factor))),
);

test("derivatives, integrals and their sums need no stored history", () => {
  const property = fc.property(
    family,
    fc.integer({ min: 1, max: 11 }),
    fc.integer({ min: 1000, max: 3000 }),
    (weights, size, steps) => {
      const { error, method } = compare(weights, size, steps);
      expect(method).toMatch(/exponential|last/);
      expect(error).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("long levels are summed in strips", () => {
  expect(compare(grunwald(-1.5), 601, 150)).toEqual({
    error: expect.closeTo(0, 12),
    method: expect.stringMatching(/exponentials/),
  });
});

test("weights that are no sum of exponentials are summed by FFT", () => {
  const families = fc.constantFrom(polynomial([1, 0, 1]).power(0.5), polynomial([1, -0.999]).power(-0.5));
  const property = fc.property(
    families,
    fc.integer({ min: 1, max: 19 }),
    fc.integer({ min: 1020, max: 1300 }),
    (weights, size, steps) => {
      expect(compare(weights, size, steps)).toEqual({
        error: expect.closeTo(0, 13),
        method: "blocked FFT convolution",
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10, examples: [[polynomial([1, 0, 1]).power(0.5), 9, 1024]] });
});

test.each([20, 501, 1499])("a lone weight at lag %i is not overlooked", (lag) => {
  expect(compare(l1(0.5).plus(polynomial([1e-8], lag)), 2, 1500).error).toBeLessThan(1e-12);
});

test("short runs and plain ones are summed directly", () => {
  const direct = { error: expect.closeTo(0, 13), method: "direct sum" };
  for (const steps of [1, 2, 17, 100]) expect(compare(l1(0.4), 35, steps)).toEqual(direct);
  expect(compare(l1(0.4), 3, 2000, true)).toEqual(direct);
});

test("a polynomial keeps only the levels that it reaches", () => {
  expect(compare(bdf(3, 1), 5, 500)).toEqual({ error: expect.closeTo(0, 14), method: "last 3 levels" });
});

test.each([0.1, 0.5, 0.9, 1.5, -0.5, -1.5])("order %f keeps the sum of its weights over a million steps", (order) => {
  const steps = 1e6;
  const memory = convolution({ weights: grunwald(order), size: 1, steps });
  const one = Float64Array.of(1);
  for (let n = 0; n < steps; n++) memory.push(one);
  const exact = grunwald(order - 1).coefficient(steps);
  expect(Math.abs(memory.lead + memory.tail[0] - exact)).toBeLessThan(1e-14 + 2e-12 * Math.abs(exact));
  expect(Number(memory.method.match(/\d+/)[0])).toBeLessThan(55);
});

test("a level may be given as a difference from a fixed origin", () => {
  const property = fc.property(fc.integer({ min: 1, max: 40 }), fc.constantFrom(50, 1100), (size, steps) => {
    const [direct, shifted] = [true, false].map((plain) => convolution({ weights: l1(0.6), size, steps, plain }));
    const origin = Float64Array.from({ length: size }, (_, i) => sample(7, i));
    for (let n = 0; n < steps; n++) {
      const level = origin.map((_, i) => sample(n, i));
      direct.push(level.map((value, i) => value - origin[i]));
      shifted.push(level, origin);
    }
    direct.tail.forEach((value, i) => expect(shifted.tail[i]).toBeCloseTo(value, 12));
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});
