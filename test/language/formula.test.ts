import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseFormula, scalarOf } from "../../src/language/formula.js";
import { LIMITS } from "../../src/language/limits.js";
import { isName, normaliseName } from "../../src/language/tokens.js";
import type { Syntax } from "../../src/language/tree.js";
import { expectResultOrLocatedError, refusal } from "./reading.js";

const parse = (text: string) => parseFormula(scalarOf("--set", text));

function bracketed(s: Syntax): string {
  switch (s.kind) {
    case "number":
      return s.text;
    case "name":
      return s.name;
    case "call":
      return `${s.name}(${s.args.map(bracketed).join(", ")})`;
    case "index":
      return `${bracketed(s.target)}[${s.indices.map(bracketed).join(", ")}]`;
    case "unary":
      return `(${s.operator} ${bracketed(s.operand)})`;
    case "binary":
      return `(${bracketed(s.left)} ${s.operator} ${bracketed(s.right)})`;
    case "conditional":
      return `(${bracketed(s.test)} ? ${bracketed(s.then)} : ${bracketed(s.otherwise)})`;
  }
}

describe("parseFormula", () => {
  it.each([
    ["-x^2", "(- (x ^ 2))"],
    ["a^b^c", "(a ^ (b ^ c))"],
    ["2^-x*y", "((2 ^ (- x)) * y)"],
    ["a - b - c/d*e", "((a - b) - ((c / d) * e))"],
    ["0 < a <= 2", "((0 < a) and (a <= 2))"],
    ["not a < b or c and d", "((not (a < b)) or (c and d))"],
    ["u = a ? 1 : b ? 2 : 3", "(u = (a ? 1 : (b ? 2 : 3)))"],
    ["(a + f())[n-1, i][0]", "(a + f())[(n - 1), i][0]"],
    ["2x^2/3", "((2 * (x ^ 2)) / 3)"],
    ["2 (a)(b)x", "(((2 * a) * b) * x)"],
    ["a (1 - x)", "a((1 - x))"],
    ["2e3 + 2e + .5E-3 + 1.", "(((2e3 + (2 * e)) + 0.5e-3) + 1)"],
  ])("reads %s", (text, tree) => expect(bracketed(parse(text))).toBe(tree));

  it.each([
    ["2×a·b ÷ c − 1e−3", "2*a*b/c - 1e-3"],
    ["a ≤ b && c ≠ d || a ~= b", "a <= b and c != d or a != b"],
    ["sin(2kπx) + λu", "sin(2*k*pi*x) + lambda*u"],
    ["Γ(α1 + τ_q + ϵ₀ + ϕ + µ + 𝛽 + Kα + Δt)", "gamma(alpha1 + tau_q + epsilon0 + phi + mu + beta + Kalpha + Deltat)"],
    ["x²y + z⁻¹ + t¹⁰ + tᵅ⁻¹", "x^2*y + z^-1 + t^10 + t^(alpha - 1)"],
    ["2√x + √(1 - x)y", "2*sqrt(x) + sqrt(1 - x)*y"],
    ["sin²(x) + cos^2(x)", "sin(x)^2 + cos(x)^2"],
    ["2.*x.^2./y**3;", "2*x^2/y^3"],
    ["np.arcsin(math.pi) + ln(numpy.e) + np.power(x, 2)", "asin(pi) + log(exp(1)) + x^2"],
    ["a\u00a0+\u200bb", "a + b"],
    ["u'' + u′ + u″ = u'(t - 1)", "dt(dt(u)) + dt(u) + dt(dt(u)) = u_t(t - 1)"],
    ["uₜ = K*[u_{xx} + e^{-t}]", "u_t = K*(u_xx + e^-t)"],
  ])("reads pasted %s", (pasted, usual) => expect(bracketed(parse(pasted))).toBe(bracketed(parse(usual))));

  it.each<[string, string]>([
    ["1/2x", "(1/2)*x or 1/(2*x)"],
    ["1 + a/(b)(c)", "(a/(b))*(c) or a/((b)*(c))"],
    ["2^3x", "(2^3)*x or 2^(3*x)"],
    ["√2x", "(√2)*x or √(2*x)"],
    ["1d-3", "1e-3 or 1*d - 3"],
    ["0,5", "1:1: error: 0,5 has a decimal comma"],
    ["2*(1,5 + x)", "1:4: error: 1,5 has a decimal comma"],
    ["sin(x", '1:4: error: this "(" is never closed'],
    ["x)", '1:2: error: this ")" has no opening bracket'],
    ["(x]", '"(" is closed by "]"'],
    ["α × $", '1:5: error: unexpected character "$"'],
    ["a = b = c", 'at most one "="'],
    ["x +", 'expected a value after "+"'],
    ["1 000", "missing operator"],
    ["a ? b", 'has no ":"'],
    ["1 if x else 0", "c ? a : b"],
    ["|x|", "abs(x)"],
    ["", "empty"],
    ["1e99999999", "limit"],
  ])("refuses %j", (text, message) => expect(refusal(() => parse(text))).toContain(message));

  it("places a part where it was written", () => {
    expect(parse("α² + (np.sin(π))")).toMatchObject({
      left: { span: { end: 2 } },
      right: { span: { start: 6, end: 15 } },
    });
  });

  it("keeps the value of long sums and products", () => {
    const sum = Array.from({ length: 2000 }, (_, k) => `${k % 3 ? "-" : "+"} ${k}`).join(" ");
    const product = `3${"*4/2/2".repeat(700)}/2`;
    const value = (text: string): unknown => new Function(`return ${text}`)();
    for (const text of [sum, product]) expect(value(bracketed(parse(text)))).toBe(value(text));
  });

  it.each([
    ["brackets", "(".repeat(50_000)],
    ["calls", "f(".repeat(50_000)],
    ["signs", "-".repeat(50_000)],
    ["powers", `${"2^".repeat(50_000)}2`],
    ["primes", `u${"'".repeat(50_000)}`],
    ["shared comparisons", `${"0<(".repeat(40)}x${")<1".repeat(40)}`],
    ["length", "x".repeat(LIMITS.formulaLength + 1)],
  ])("limits %s", (_, text) => expect(refusal(() => parse(text))).toContain("the limit of"));

  it("gives a tree that reads back, or a located error, for any text", () => {
    const pieces = [..."xe12.()[]{}+-*/^,?:<='² ⁻⁽⁾√πα_;!𝛽", "sin", " and ", "not ", "np.", "f("];
    const text = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces) }), fc.string({ unit: "binary", maxLength: 4 }));
    const reads = fc.property(text, (written) => {
      let tree: Syntax | undefined;
      expectResultOrLocatedError(() => (tree = parse(written)));
      if (!tree || written.includes("=")) return;
      expect(bracketed(parse(bracketed(tree)))).toBe(bracketed(tree));
    });
    fc.assert(reads, { seed: 3, numRuns: 3000 });
  });
});

describe("names", () => {
  it("spells keys as formulas do", () => {
    expect([" α ", "τ_q", "K₁", "Ω", "x = 1"].map(normaliseName)).toEqual(["alpha", "tau_q", "K1", "Omega", "x = 1"]);
  });

  it("tells names from other text", () => {
    expect(["u_t", "β2", "", "2a", "a b", "a-b", "and", "λu"].filter(isName)).toEqual(["u_t", "β2"]);
  });
});
