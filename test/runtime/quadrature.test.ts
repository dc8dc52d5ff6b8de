import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { RunError, SetupError } from "../../src/runtime/errors.js";
import { findRoot, fractionalIntegral, gaussLegendre, integral, radauNodes } from "../../src/runtime/quadrature.js";
import { big, bigGamma, expectClose } from "./precise.js";

const exactGamma = (x: number) => bigGamma(big(x)).toNumber();

describe("rules", () => {
  it.each([1, 2, 5, 20, 101])("Gauss with %d nodes is exact to its degree", (n) => {
    const { nodes, weights } = gaussLegendre(n);
    for (const p of [0, n, 2 * n - 1])
      expectClose(
        nodes.reduce((sum, x, j) => sum + weights[j] * x ** p, 0),
        1 / (p + 1),
        1e-13,
      );
  });

  it("gives the Radau nodes", () => {
    expect(radauNodes(1)).toEqual([1]);
    radauNodes(3).forEach((x, j) => expectClose(x, [(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1][j], 1e-15));
    expectClose(
      radauNodes(30).reduce((sum, x) => sum + x),
      900 / 59,
      1e-14,
    ); // their sum is n²/(2n − 1)
  });
});

describe("integral", () => {
  it.each<[string, (x: number) => number, number, number, number, number?]>([
    ["a smooth function, backwards", Math.exp, 1, 0, 1 - Math.E],
    ["an oscillation", (x) => Math.cos(200 * x), 0, 1, Math.sin(200) / 200, 1e-11],
    ["a small power", (x) => x ** 0.1, 0, 1, 1 / 1.1],
    ["a strong singularity", (x) => x ** -0.99, 0, 1, 100, 1e-11],
    ["a singularity with a logarithm", (x) => Math.log(x) / Math.sqrt(x), 0, 1, -4],
    ["singularities at both ends", (x) => 1 / Math.sqrt(1 - x * x), -1, 1, Math.PI, 1e-12],
    ["a singularity within rounding of an end", (x) => Math.tan(x) ** 0.5, 0, Math.PI / 2, Math.PI / Math.SQRT2, 1e-11],
    ["a singularity inside", (x) => Math.abs(x - 0.3) ** -0.5, 0, 1, 2 * (0.3 ** 0.5 + 0.7 ** 0.5), 1e-12],
    ["0/0 at an end", (x) => Math.sin(x) / x, 0, 1, 0.946083070367183],
    ["a jump beside a singularity", (x) => (x < 1e-6 ? 2 : 1) / Math.sqrt(x), 0, 1, 2.002],
    ["cancellation in f", (x) => 1 - Math.cos(x), 0, 1e-3, 1e-9 / 6 - 1e-15 / 120, 1e-9],
    ["cancellation beside 0/0", (x) => (1 - Math.cos(x)) / x ** 2, 0, 1, 0.946083070367183 - 1 + Math.cos(1), 1e-12],
    ["a staircase", Math.floor, 0, 30.5, 450],
    ["a jump at the upper end", (x) => (x >= 0.5 ? 1 : 0), 0, 0.5, 0, 1e-15],
    ["a jump at the lower end", (x) => (x <= 0 ? 1 : 0), 0, 0.5, 0],
    ["equal limits", Math.log, 0, 0, 0],
  ])("copes with %s", (_, f, from, to, exact, tolerance = 2e-13) => {
    expectClose(integral(f, from, to), exact, tolerance, "", exact === 0 ? 1 : 0);
  });

  it("finds a jump or a kink anywhere", () => {
    const property = fc.property(fc.double({ min: 0, max: 1, noNaN: true }), (c) => {
      expectClose(
        integral((x) => (x < c ? 1 : 2), 0, 1),
        2 - c,
        2e-13,
      );
      expectClose(
        integral((x) => Math.abs(x - c), 0, 1),
        c * c - c + 0.5,
        2e-13,
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it("needs one panel for a smooth function", () => {
    let calls = 0;
    integral((x) => (calls++, Math.sin(3 * x)), 0, 2);
    expect(calls).toBe(25);
  });

  it.each([
    (x: number) => 1 / x,
    (x: number) => (1 - x) ** -1.5,
    (x: number) => Math.sqrt(x - 0.5),
    (x: number) => 1 / (x - 0.3),
  ])("refuses %s", (f) => expect(() => integral(f, 0, 1)).toThrow(RunError));
});

describe("fractionalIntegral", () => {
  const orders = [1e-6, 0.01, 0.5, 1, 1.7, 6.5, 30];

  it.each(orders)("of order %d integrates powers from either side", (order) => {
    for (const p of [-0.9, -0.5, 0, 0.3, 3]) {
      const exact = (exactGamma(p + 1) / exactGamma(p + 1 + order)) * 0.75 ** (p + order);
      expectClose(
        fractionalIntegral((s) => s ** p, 0, 0.75, order),
        exact,
        1e-12,
        `left, ${p}`,
      );
      expectClose(
        fractionalIntegral((s) => (1 - s) ** p, 1, 0.25, order),
        exact,
        1e-11,
        `right, ${p}`,
      );
    }
  });

  it.each(orders.slice(1, 6))("of order %d copes with jumps, and with a cusp at its own point", (order) => {
    for (const c of [0.3, 0.999]) {
      expectClose(
        fractionalIntegral((s) => (s > c ? 1 : 0), 0, 1, order),
        (1 - c) ** order / exactGamma(order + 1),
        1e-11,
      );
    }
    expectClose(
      fractionalIntegral((s) => (s < 1 ? 1 : 5), 0, 1, order),
      1 / exactGamma(order + 1),
      1e-11,
    );
    expectClose(
      fractionalIntegral((s) => Math.sqrt(1 - s), 0, 1, order),
      1 / (order + 0.5) / exactGamma(order),
      1e-11,
    );
  });

  it("resolves a singularity on a short range away from 0", () => {
    expectClose(
      fractionalIntegral((s) => (1 - s) ** -0.5, 1, 1 - 1e-6, 0.5),
      Math.sqrt(Math.PI),
      1e-11,
    );
  });

  it("is the identity at order 0, and refuses a negative order", () => {
    expect(fractionalIntegral(Math.exp, 0, 1, 0)).toBe(Math.exp(1));
    expect(() => fractionalIntegral(Math.exp, 0, 1, -1)).toThrow(RunError);
  });
});

describe("findRoot", () => {
  it("finds a root to the last bit", () => {
    expect(findRoot(Math.cos, 2, 0)).toBe(Math.PI / 2);
    expect(findRoot(Math.cbrt, -1, 2)).toBe(0);
  });

  it("accepts a root within rounding of an end", () => {
    expect(findRoot(Math.sin, 2, Math.PI)).toBe(Math.PI);
    expect(findRoot((x) => 3 * x - 0.3, 0.1, 0.1)).toBe(0.1);
  });

  it("refuses a range with no root", () => {
    expect(() => findRoot(Math.exp, 0, 1)).toThrow(SetupError);
    expect(() => findRoot(Math.exp, 1, 1)).toThrow(SetupError);
    expect(() => findRoot(Math.tan, 1, 2)).toThrow(RunError);
  });
});
