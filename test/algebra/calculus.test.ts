import { describe, expect, it } from "vitest";
import { evaluateCalculus } from "../../src/algebra/calculus.js";
import { differentiate } from "../../src/algebra/differentiate.js";
import { evaluate } from "../../src/algebra/evaluate.js";
import { type Expr, num, ONE, sym, T, X, ZERO } from "../../src/algebra/expr.js";
import { format } from "../../src/algebra/format.js";
import { gamma } from "../../src/runtime/special/index.js";
import { expectSame, formula } from "./formulas.js";

function carriedOut(text: string, order = 0.6, assumed: Expr[] = []): Expr {
  const ranges = { t: [ZERO, num(2)], x: [ZERO, ONE] } as const;
  const setting = { ranges, values: new Map([["a", order]]), assume: (condition: Expr) => assumed.push(condition) };
  return evaluateCalculus(formula(text), setting, [sym("u")]);
}

describe("derivatives", () => {
  it.each([
    "tan(x)^2/x",
    "x^x",
    "asin(x)*acos(x)",
    "gamma(1 + x)",
    "erfc(x)*tanh(x)",
    "mittagLeffler(-x, 0.7)",
    "max(x, x^2)",
    "integral(exp(x*s), s, 0, x)",
    "root(s^3 - x, s, 0, 2)",
  ])("of %s agree with a difference quotient", (text) => {
    const at = (e: Expr, x: number): number => evaluate(e, new Map([[X.name, x]]));
    const quotient = (at(formula(text), 0.40001) - at(formula(text), 0.39999)) / 2e-5;
    expect(at(differentiate(formula(text), X), 0.4)).toBeCloseTo(quotient, 7);
  });
});

describe("fractional calculus of known data", () => {
  it.each([
    ["caputo(3 + t^2, t, a)", "2*t^(2 - a)/gamma(3 - a)"],
    ["rl(3, t, a)", "3/(t^a*gamma(1 - a))"],
    ["fracint(t, t, a)", "t^(1 + a)/gamma(2 + a)"],
    ["rlRight((1 - x)^2, x, a)", "2*(1 - x)^(2 - a)/gamma(3 - a)"],
    ["caputo(mittagLeffler(-2*t^a, a), t, a)", "-2*mittagLeffler(-2*t^a, a)"],
    ["riesz(x^4, x, 2)", "12*x^2"],
    ["riesz(1, x, a)", "-(x^(-a) + (1 - x)^(-a))/(2*cos(pi*a/2)*gamma(1 - a))"],
  ])("gives %s", (text, expected) => expectSame(carriedOut(text), expected));

  /** The Taylor coefficients of each function, to which the power rule is applied term by term. */
  const TAYLOR: Record<string, (k: number) => number> = {
    "exp(-2*t)": (k) => (-2) ** k / gamma(k + 1),
    "sin(3*t + 1)": (k) => (3 ** k * Math.sin(1 + (k * Math.PI) / 2)) / gamma(k + 1),
    "cosh(t)": (k) => (1 - (k % 2)) / gamma(k + 1),
    "1/(2 + t)": (k) => (-1) ** k / 2 ** (k + 1),
    "t*exp(t)": (k) => k / gamma(k + 1),
  };
  it.each(Object.keys(TAYLOR))("agrees with the Taylor series of %s", (text) => {
    for (const [kind, order] of [
      ["caputo", 0.6],
      ["caputo", 1.4],
      ["rl", 0.6],
      ["rl", 1.4],
      ["rl", -0.6],
    ] as const) {
      let expected = 0;
      for (let k = kind === "caputo" ? Math.ceil(order) : 0; k < 60; k++)
        expected += (TAYLOR[text](k) * gamma(k + 1) * 0.8 ** (k - order)) / gamma(k + 1 - order);
      const values = new Map([
        [T.name, 0.8],
        ["a", order],
      ]);
      expect(evaluate(carriedOut(`${kind}(${text}, t, a)`, order), values), `${kind} ${order}`).toBeCloseTo(
        expected,
        10,
      );
    }
  });

  it("states the range of the order that it relies on", () => {
    const assumed: Expr[] = [];
    carriedOut("caputo(t, t, a)", 1.4, assumed);
    expect(assumed.map(format).sort()).toEqual(["1 < a", "a <= 2"]);
  });

  it("leaves the derivatives of a field, and refuses data in pieces", () => {
    expect(format(carriedOut("dxx(u) + dx(x^2)"))).toBe(format(formula("dxx(u) + 2*x")));
    expect(() => carriedOut("caputo(t < 1 ? t : 1, t, a)")).toThrow(/in pieces/);
  });
});
