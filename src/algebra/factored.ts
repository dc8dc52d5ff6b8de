import { call, neg, pow, product, splitNumber } from "./build.js";
import type { Expr } from "./expr.js";
import { isCall, ONE, sym, termsOf } from "./expr.js";
import { format, fractionParts, isNegative } from "./format.js";
import { factorise } from "./nerdamer.js";
import { expand } from "./rewrite.js";

/** sin(x)/cos(x) as tan(x). */
function withTangents(factors: readonly Expr[]): Expr[] {
  const sine = factors.find((f) => isCall(f, "sin") && factors.includes(pow(call("cos", f.args[0]), -1)));
  if (!sine) return [...factors];
  const secant = pow(call("cos", sine.args[0]), -1);
  return [call("tan", sine.args[0]), ...factors.filter((factor) => factor !== sine && factor !== secant)];
}

/** number × factors, exactly, however long the number is. A sum is not multiplied out. */
function productText([number, ...factors]: readonly Expr[]): string {
  if (factors.length === 1 && number === ONE) return format(factors[0]);
  const marker = sym("%marker");
  const [{ value }, rest] = splitNumber(product([number, marker, ...factors]));
  const [above, below] = fractionParts(rest).map((part) =>
    part
      .filter((factor) => factor !== marker)
      .map((factor) => (factor.kind === "sum" || isCall(factor, "if") ? `(${format(factor)})` : format(factor))),
  );
  if (value.n === 0n) return "0";
  if (value.n !== 1n || above.length === 0) above.unshift(String(value.n));
  if (value.d !== 1n) below.unshift(String(value.d));
  const divisor = below.length === 0 ? "" : below.length === 1 ? `/${below[0]}` : `/(${below.join("*")})`;
  return (value.s < 0n ? "-" : "") + above.join("*") + divisor;
}

/** The expression as a product of its factors. A minus sign goes into a difference, as in α·(7 − 3α)/24. */
export function factoredText(e: Expr): string {
  const [number, ...rest] = factorise(e);
  const factors = withTangents(rest);
  const difference = factors
    .filter((factor) => factor.kind === "sum" && factor.args.some(isNegative))
    .sort((a, b) => format(b).length - format(a).length || (format(a) < format(b) ? 1 : -1))[0];
  if (!isNegative(number) || !difference) return productText([number, ...factors]);
  return productText([neg(number), ...factors.map((factor) => (factor === difference ? neg(factor) : factor))]);
}

/** The factored form, or the sum of terms where that is shorter and hides no factors. */
export function shortText(e: Expr): string {
  const [factored, terms] = [factoredText(e), expand(e)];
  const isRounded = termsOf(terms).some((term) => /\d\.\d|\de[-+]/.test(format(splitNumber(term)[0])));
  return !isRounded && factorise(e).length <= 2 && format(terms).length < factored.length ? format(terms) : factored;
}
