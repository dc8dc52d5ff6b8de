import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ceil,
  erf,
  erfc,
  floor,
  gamma,
  logGamma,
  mittagLeffler,
  mittagLefflerDerivative,
  polygamma,
  reciprocalGamma,
  zeta,
} from "../../src/runtime/special/index.js";
import { big, bigGamma, bigReciprocalGamma, expectClose } from "./precise.js";

describe("gamma", () => {
  it.each([-150.3, -7.000001, -0.5, 1e-9, 0.3, 1.0000001, 1.9999999, 7.7, 30, 100.5, 171.5])("is right at %d", (x) => {
    expectClose(gamma(x), bigGamma(big(x)), 3e-15);
    expectClose(logGamma(x), bigGamma(big(x)).abs().ln(), 5e-15);
  });

  it("is exact at small whole numbers and has a reciprocal of 0 at its poles", () => {
    expect([1, 2, 5, 19].map(gamma)).toEqual([1, 1, 24, 6402373705728000]);
    for (const x of [0, -1, -40]) expect([Math.abs(gamma(x)), reciprocalGamma(x)]).toEqual([Infinity, 0]);
  });

  it.each([-2.3, 0.01, 1, 25.5])("has polygamma as the derivatives of its logarithm at %d", (x) => {
    const h = big(2 ** -40);
    const [below, at, above] = [-1, 0, 1].map((j) =>
      bigGamma(big(x).plus(h.times(j)))
        .abs()
        .ln(),
    );
    expectClose(polygamma(0, x), above.minus(below).div(h.times(2)), 1e-14);
    expectClose(polygamma(1, x), above.plus(below).minus(at.times(2)).div(h.times(h)), 1e-14);
  });
});

describe("erf", () => {
  it.each([-2, 1e-12, 0.7, 0.8, 3, 6.5])("is right at %d, and so is erfc", (x) => {
    let term = big(x);
    let sum = term;
    for (let n = 1; n < 260; n++) sum = sum.plus((term = term.times(big(x).pow(2)).div(-n)).div(2 * n + 1));
    const exact = sum.times(2).div(bigGamma(big(0.5)));
    expectClose(erf(x), exact, 1e-15);
    expectClose(erfc(x), big(1).minus(exact), 2e-15);
  });
});

describe("zeta", () => {
  it("takes known values", () => {
    expectClose(zeta(2), Math.PI ** 2 / 6, 1e-15);
    expectClose(zeta(0.5), -1.4603545088095868, 1e-14);
    expectClose(zeta(-13), -1 / 12, 1e-14);
    expectClose(zeta(-3, 0.3), -(0.3 ** 4 - 2 * 0.3 ** 3 + 0.3 ** 2 - 1 / 30) / 4, 1e-13);
    expect([zeta(-40), zeta(0, 0), zeta(-1.5, 0), zeta(1)]).toEqual([0, 0.5, zeta(-1.5), Infinity]);
  });

  it("obeys the duplication formula", () => {
    const property = fc.property(fc.integer({ min: -4000, max: 3000 }), fc.integer({ min: 1, max: 4000 }), (m, n) => {
      const [s, a] = [m / 100 + 0.001, n / 128];
      const parts = [zeta(s, a), zeta(s, a + 0.5)];
      expectClose(2 ** s * zeta(s, 2 * a), parts[0] + parts[1], 1e-13, "", Math.hypot(...parts, zeta(s, a + 0.25)));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

it("floor and ceil forgive rounding", () => {
  expect([0.3 / 0.1, 2.999, -1e-12, -0.4, 3.6].map(floor)).toEqual([3, 2, 0, -1, 3]);
  expect([3 + 1e-12, 3.001, 1e-12, -0.6].map(ceil)).toEqual([3, 4, 0, 0]);
});

describe("mittagLeffler", () => {
  it("takes known values", () => {
    expectClose(mittagLeffler(-30, 0.5), 0.01879588886141675, 1e-14);
    expectClose(mittagLeffler(-1, 1 / 8), 0.4819520815350483, 1e-14);
    expectClose(mittagLeffler(-1e8, 0.5), 1e-8 / Math.sqrt(Math.PI), 1e-14);
    expectClose(mittagLeffler(-1e4, 2), Math.cos(100), 1e-13);
    expectClose(mittagLeffler(-300, 1, -2), (-300) ** 3 * Math.exp(-300), 1e-12);
    expectClose(mittagLeffler(-1, 1e-9), 0.5 - (0.5772156649015329 * 1e-9) / 4, 1e-14);
    expectClose(mittagLefflerDerivative(0, 0.5, 1, 4), 12, 1e-15);
  });

  it("overflows only where its value does", () => {
    expectClose(mittagLeffler(715, 1, 2), big(715).exp().div(715), 1e-12);
    expect([mittagLeffler(27, 0.5), mittagLeffler(1.5, 0.001), mittagLeffler(Infinity, 1.5)]).toEqual(
      Array(3).fill(Infinity),
    );
    expectClose(mittagLeffler(-1e200, 1.5, -169.75), bigReciprocalGamma(big(-171.25)).div(big(1e200)), 1e-12);
    expect(Math.abs(mittagLeffler(-Infinity, 0.5))).toBe(0);
    expect(mittagLeffler(1, 2.5)).toBeNaN();
  });

  function checkAgainstSeries(a: number, b: number, count: number, points: number[]) {
    const coefficients = Array.from({ length: count }, (_, j) => bigReciprocalGamma(big(a).times(j).plus(big(b))));
    for (const k of [0, 2]) {
      const derived = coefficients.map((c, j) => (k === 0 ? c : c.times(j * (j - 1)))).slice(k);
      for (const z of points) {
        const point = big(z);
        const exact = derived.reduceRight((rest, c) => rest.times(point).plus(c));
        const radius = Math.abs(z) ** (1 / a);
        const swing =
          a > 1.2 && z < -1 ? radius ** (1 - b + k * (1 - a)) * Math.exp(radius * Math.cos(Math.PI / a)) : 0;
        expectClose(mittagLefflerDerivative(z, a, b, k), exact, k === 0 ? 1e-12 : 1e-10, `z=${z} b=${b} k=${k}`, swing);
      }
    }
  }

  it.each([0.5, 0.75, 15 / 16, 1, 17 / 16, 1.5, 31 / 16, 2])("agrees with its series at a = %d", (a) => {
    const points = [0.01, 1.5, 2.2, 7, 20, 41].flatMap((radius) => [radius ** a, -(radius ** a)]);
    for (const b of [1, a, -3, 12.5]) checkAgainstSeries(a, b, Math.ceil(170 / a), points);
  });

  it.each([1 - 2 ** -30, 2 - 2 ** -30])("keeps its relative precision at a = %d", (a) => {
    checkAgainstSeries(a, 1, Math.ceil(120 / a), [-(25 ** a), -(8 ** a), 3 ** a]);
  });

  it.each([-169.25, -121.25, -28.5, 156.25, 169.5])("agrees with its series at b = %d", (b) => {
    for (const a of [1.5, 2]) {
      const coefficients = Array.from({ length: Math.ceil(Math.max(160, 160 - b) / a) }, (_, j) =>
        bigReciprocalGamma(big(a * j + b)),
      );
      for (const z of [1.9 ** a, 43 ** a, -(12 ** a), -(43 ** a)]) {
        const exact = coefficients.reduceRight((rest, c) => rest.times(big(z)).plus(c));
        expectClose(mittagLeffler(z, a, b), exact, 1e-12, `z=${z} a=${a}`);
      }
    }
  });

  it.each([
    [-6537539.720115843, 1.9999999212963389, 1],
    [-53964600985596.57, 1.9999999999897187, -2.1],
    [-5430154723.524926, 2, 1],
    [-1.2345e33, 2 - 2 ** -52, 0.5],
    [-1.2345e80, 2, 1],
    [1.93, 0.1, 10],
    [1.00000000065, 1e-10, 1],
    [3000 ** 0.7, 0.7, 300],
  ])("keeps the digits of a large exponent at z = %d, a = %d", (z, a, b) => {
    // The residues s^(1−b)·e^s/a at s^a = z, and for z < 0 the first terms of −Σ z^(−j)/Γ(b − aj); the rest is negligible.
    const radius = big(Math.abs(z)).pow(big(1).div(big(a)));
    const angle = z > 0 ? big(0) : big(-1).acos().div(big(a));
    const power = big(1).minus(big(b));
    const size = radius.pow(power).times(radius.times(angle.cos()).exp()).div(big(a));
    let exact = size.times(radius.times(angle.sin()).plus(angle.times(power)).cos()).times(z > 0 ? 1 : 2);
    for (const j of z < 0 ? [1, 2] : [])
      exact = exact.minus(bigReciprocalGamma(big(b).minus(big(a).times(j))).div(big(z).pow(j)));
    expectClose(mittagLeffler(z, a, b), exact, 5e-13, "", size.toNumber());
  });

  it("agrees with its series for tiny a", () => {
    for (const b of [1, 0]) checkAgainstSeries(1 / 32, b, 1000, [-1.02, -0.9, -0.3, 0.8, 1, 1.02]);
  });
});
