import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mul } from "../../src/algebra/build.js";
import { evaluate } from "../../src/algebra/evaluate.js";
import { baseAndExponent, sym, wholeValue } from "../../src/algebra/expr.js";
import { factoredText, shortText } from "../../src/algebra/factored.js";
import { format } from "../../src/algebra/format.js";
import { factorise, simplify, solveFor } from "../../src/algebra/nerdamer.js";
import { expand } from "../../src/algebra/rewrite.js";
import { realRoots } from "../../src/algebra/solve.js";
import { expectSame, formula } from "./formulas.js";

describe("factoring", () => {
  it.each([
    ["7*a/24 - a^2/8", "a*(7 - 3*a)/24"],
    ["a^3 - 3*a^2 + 3*a - 1", "(a - 1)^3"],
    ["(a^2 + 3*a + 5)*(7*a^3 + a + 11)", "(7*a^3 + a + 11)*(a^2 + 3*a + 5)"],
    ["(a - 2*b)*(a^2 + b)", "(a - 2*b)*(a^2 + b)"],
    ["(a^2 - b^2)/(a + b)", "a - b"],
    ["gamma(a + 1)/gamma(a)", "a"],
    ["sin(a)/(2*cos(a))", "tan(a)/2"],
    ["b*sin(a)^2 + b*cos(a)^2", "b"],
    ["4^(a/2)*cos(-a)/(2^a*cos(a))", "1"],
    ["1/(1 + sqrt(2))", "sqrt(2) - 1"],
    ["-a - 1", "-(a + 1)"],
    ["12345678901234567/98765432109876541*a", "12345678901234567*a/98765432109876541"],
  ])("writes %s as %s", (text, expected) => expect(factoredText(expand(formula(text)))).toBe(expected));

  it("finds every linear factor of a random product, in up to three variables", () => {
    const small = fc.integer({ min: -4, max: 4 });
    const linear = fc.tuple(fc.integer({ min: 1, max: 5 }), small, small, small);
    fc.assert(
      fc.property(fc.array(linear, { minLength: 1, maxLength: 4 }), (factors) => {
        const product = expand(formula(factors.map(([p, q, r, s]) => `(${p}*a + ${q}*b + ${r}*c + ${s})`).join("*")));
        const [number, ...found] = factorise(product);
        expect(expand(mul(number, ...found))).toBe(product);
        expect(found.reduce((total, factor) => total + wholeValue(baseAndExponent(factor)[1])!, 0)).toBe(
          factors.length,
        );
        expect(expand(formula(factoredText(product)))).toBe(product);
      }),
      { seed: 5, numRuns: 50 },
    );
  });

  it("cancels to lowest terms, and prefers a short sum", () => {
    expect(format(simplify(formula("1/(a - 1) - 2/(a^2 - 1)")))).toBe("1/(a + 1)");
    expect(shortText(formula("(2 - a)/2"))).toBe("1 - a/2");
  });
});

describe("roots", () => {
  const [s, points] = [sym("s"), [new Map([["a", 0.7]])]];
  const values = (text: string): number[] =>
    realRoots(formula(text), s, points)
      .roots.map((root) => evaluate(root, points[0]))
      .sort((a, b) => a - b);

  it.each<[string, number[]]>([
    ["(2*s - 1)^2*(s + 3)/(s - 5)", [-3, 0.5]],
    ["s^2 - a", [-Math.sqrt(0.7), Math.sqrt(0.7)]],
    ["s^2 + a", []],
    ["s^5 - s - 1", [1.1673039782614187]],
    ["s^3 - 3*s + 1", [8, 4, 2].map((k) => 2 * Math.cos((k * Math.PI) / 9))],
    ["sqrt(s + 2) - s", [2]],
    ["(2*s)^a - 1", [0.5]],
  ])("of %s", (text, expected) => expect(values(text)).toEqual(expected.map((root) => expect.closeTo(root, 13))));

  it("says when it may have missed some", () => {
    expect(realRoots(formula("cos(s) - a"), s, points)).toEqual({ roots: [], isComplete: false });
  });

  it("keeps only those answers of nerdamer that are real and exact", () => {
    const [root, ...others] = solveFor(formula("s^3 - a"), s);
    expectSame(root, "a^(1/3)");
    expect(others).toEqual([]);
    expect(solveFor(formula("s^5 - s - 1"), s)).toEqual([]);
  });
});
