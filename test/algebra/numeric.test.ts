import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/algebra/evaluate.js";
import { H } from "../../src/algebra/expr.js";
import { numericGenerating, shiftedGenerating } from "../../src/algebra/numeric-generating.js";
import { constantValue, preciseValue } from "../../src/algebra/precise.js";
import { taylorCoefficients } from "../../src/algebra/recurrence.js";
import { formula } from "./formulas.js";

describe("high precision", () => {
  it.each([
    ["gamma(1/2)^2", "pi"],
    ["gamma(-5/3)*gamma(8/3)", "pi/sin(8*pi/3)"],
    ["zeta(4)", "pi^4/90"],
    ["zeta(-3/2)", "2^(-3/2)*pi^(-5/2)*sin(-3*pi/4)*gamma(5/2)*zeta(5/2)"],
    ["zeta(-9/2, 2)", "zeta(-9/2) - 1"],
    ["root(s^3 - 2, s, 1, 2)", "exp(log(2)/3)"],
  ])("finds %s = %s to 35 digits", (left, right) => {
    expect(
      preciseValue(formula(left))
        .div(preciseValue(formula(right)))
        .minus(1)
        .abs()
        .toNumber(),
    ).toBeLessThan(1e-35);
  });

  it("survives a cancellation that takes all the digits of a double", () => {
    expect(constantValue(formula("(sqrt(1 + 1e-20) - 1)*1e20"))).toBe(0.5);
    expect(constantValue(formula("a + 1"))).toBeUndefined();
  });
});

describe("numeric generating functions", () => {
  const values = new Map([
    ["a", 0.7],
    ["m", 2],
    [H.name, 0.5],
  ]);

  it.each([
    "(1 - z)^a/(z*h^a)",
    "(3 - 4*z + z^2)^a*(1 + z)/(2 - z)",
    "(1 - z)^2*polylog(a - 1, z)/z",
    "sinh(h*sqrt(a + z^2))/sqrt(a + z^2)",
    "tanh(z)*2^z + log(2 - z)",
    "z^a*(1/z - 1)^a",
  ])("give the Taylor coefficients of %s", (text) => {
    const series = numericGenerating(formula(text), values);
    const exact = [...taylorCoefficients(formula(text), 5)];
    expect(exact.length).toBeGreaterThan(2);
    for (const [power, c] of exact)
      expect(series.coefficient(Math.round(evaluate(power, values)))).toBeCloseTo(evaluate(c, values), 12);
  });

  it("are two-sided for a modulus or a mirror image", () => {
    const [real, imaginary] = numericGenerating(formula("abs(2*z - 2)^a*z^m"), values).at(0, 1);
    expect([real, imaginary]).toEqual([expect.closeTo(-(8 ** 0.35), 13), expect.closeTo(0, 13)]);
    expect(numericGenerating(formula("mirror((1 - z)^a/z)"), values).coefficient(0)).toBe(-0.7);
  });

  it("keep a common shift between the nodes apart", () => {
    const { shift, series } = shiftedGenerating(formula("1/sqrt(z) - sqrt(z)"), values);
    expect([shift, ...series.coefficients(-1, 0)]).toEqual([0.5, 1, -1]);
    expect(() => numericGenerating(formula("z^a"), values)).toThrow(/between the nodes/);
    expect(() => numericGenerating(formula("1 + z^a"), values)).toThrow(/do not differ by whole numbers/);
  });
});
