import { add, mul, sum } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { isCall, ONE, wholeValue, ZERO } from "../algebra/expr.js";
import { splitFactors } from "../algebra/rewrite.js";
import type { Builder } from "./builder.js";
import { addedAngles } from "./loops.js";

/** Σ a(t)·b(x), as a → b. */
export type Separated = Map<Expr, Expr>;

const MOST_TERMS = 10;
/** Higher powers of a sum would cancel badly when multiplied out. */
const HIGHEST_POWER = 3;

export function gathered(pairs: Iterable<readonly [Expr, Expr]>): Separated {
  const terms: Separated = new Map();
  for (const [a, b] of pairs) terms.set(a, add(terms.get(a) ?? ZERO, b));
  return terms;
}

/** An expression as a short sum of changing numbers times fixed arrays, if it is one. */
export function separated(e: Expr, builder: Builder): Separated | undefined {
  if (builder.isFixed(e)) return new Map([[ONE, e]]);
  if (builder.isScalar(e)) return new Map([splitFactors(e, (factor) => builder.isFixed(factor))]);
  const [first, second] = e.args;
  if ((isCall(e, "sin") || isCall(e, "cos")) && first.kind === "sum") {
    const [a, b] = [true, false].map((wanted) => sum(first.args.filter((term) => builder.isScalar(term) === wanted)));
    return builder.isFixed(b) ? separated(addedAngles(e.name, a, b), builder) : undefined;
  }
  const repeats = e.kind === "power" ? (wholeValue(second) ?? 0) : 0;
  if (e.kind !== "sum" && e.kind !== "product" && !(repeats > 1 && repeats <= HIGHEST_POWER)) return undefined;
  let result: Separated | undefined;
  for (const arg of repeats > 0 ? Array<Expr>(repeats).fill(first) : e.args) {
    const next = separated(arg, builder);
    if (!next) return undefined;
    if (!result || e.kind === "sum") result = gathered([...(result ?? []), ...next]);
    else result = gathered([...result].flatMap(([a, b]) => [...next].map(([c, d]) => [mul(a, c), mul(b, d)] as const)));
    if (result.size > MOST_TERMS) return undefined;
  }
  return result;
}
