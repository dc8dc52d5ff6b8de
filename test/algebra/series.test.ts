import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/algebra/evaluate.js";
import { H, sym } from "../../src/algebra/expr.js";
import { format } from "../../src/algebra/format.js";
import { finiteStencil, lowestPower, symbolExpander, symbolRing, weightAtZero } from "../../src/algebra/generating.js";
import { SeriesRing } from "../../src/algebra/series.js";
import { normalSeries } from "../../src/algebra/symbol-error.js";
import { expectSame, formula } from "./formulas.js";

const POINTS = [new Map([["a", 0.6]]), new Map([["a", 0.35]])];
const ring = new SeriesRing([H, sym("k")], POINTS);
const expansion = (text: string, limit: number) =>
  ring.total(
    ring.expander(
      () => undefined,
      () => true,
    )(formula(text), limit),
  );

describe("series", () => {
  it.each([
    ["exp(h)", 3, "1 + h + h^2/2 + h^3/6"],
    ["sin(h)/h", 4, "1 - h^2/6 + h^4/120"],
    ["1/(1 - cos(h))", 2, "2/h^2 + 1/6 + h^2/120"],
    ["((1 - exp(-h))/h)^a", 2, "1 - a*h/2 + a*(3*a + 1)*h^2/24"],
    ["(h + h^2)^a", 2, "h^a + a*h^(a + 1)"],
    ["1/(1 - h^a)", 1.5, "1 + h^a + h^(2*a)"],
    ["log(1 + h + k)", 2, "h + k - (h + k)^2/2"],
    ["(1 + h)^(1 + h)", 2, "1 + h + h^2"],
  ])("expands %s to degree %d", (text, limit, expected) => expectSame(expansion(text, limit), expected));

  it("refuses what has no expansion", () => {
    expect(() => expansion("exp(1/h)", 2)).toThrow(/no limit/);
    expect(() => expansion("sqrt(h + k)", 2)).toThrow(/equally small/);
    expect(() => expansion("1/(sin(h)^2 + cos(h)^2 - 1)", 2)).toThrow(/division by zero/);
  });

  it("leaves a remainder of the next degree, for random compositions", () => {
    const { tree } = fc.letrec<{ tree: string }>((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("h", "2*h", "(h - h^2)"),
        fc.tuple(tie("tree"), fc.constantFrom("+", "*"), tie("tree")).map((parts) => `(${parts.join(" ")})`),
        fc
          .tuple(fc.constantFrom("sin(#)", "(exp(#) - 1)", "log(1 + #)", "((1 + #)^a - 1)", "(#/(2 + h))"), tie("tree"))
          .map(([outer, inner]) => outer.replace("#", inner)),
      ),
    }));
    const at = new Map([...POINTS[0], [H.name, 1e-3]]);
    fc.assert(
      fc.property(tree, (text) => {
        expect(Math.abs(evaluate(expansion(text, 5), at) - evaluate(formula(text), at))).toBeLessThan(1e-12);
      }),
      { seed: 3, numRuns: 60 },
    );
  });
});

describe("generating functions", () => {
  const symbols = symbolRing(H, POINTS);
  const symbol = (text: string, limit: number) =>
    symbols.total(normalSeries(symbols, symbolExpander(symbols)(formula(text), limit)));

  it.each([
    ["(1 - z)^a/h^a", "D^a"],
    ["mirror((1 - z)^a)/h^a", "Dright^a"],
    ["(-D)^a", "Dright^a"],
    ["abs(1 - z)^a/h^a", "Dabs^a"],
    ["(-D^2)^(a/2)", "Dabs^a"],
    ["abs(h*D)^a/h^a", "Dabs^a"],
    ["D^a + (-D)^a", "2*Dabs^a*cos(a*pi/2)"],
  ])("finds the branch of %s", (text, expected) => expect(format(symbol(text, 0))).toBe(expected));

  it("expands the polylogarithm", () =>
    expectSame(symbol("polylog(a, z)", 1), "gamma(1 - a)*(h*D)^(a - 1) + zeta(a) - zeta(a - 1)*h*D"));

  it("reads stencils, lowest powers and first weights", () => {
    const stencil = [...finiteStencil(formula("(1 - z)^2/z"))!].map((pair) => pair.map(format).join(": "));
    expect(stencil.sort()).toEqual(["-1: 1", "0: -2", "1: 1"]);
    expect(finiteStencil(formula("(1 - z)^a"))).toBeUndefined();
    expect(["(1 - z)^a/z", "abs(1 - z)^a"].map((text) => lowestPower(formula(text)))).toEqual([-1, undefined]);
    expectSame(weightAtZero(formula("(3/2 - 2*z)^a + polylog(a, z)/z")), "(3/2)^a + 1");
  });
});
