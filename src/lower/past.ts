import { add, call, div, mul, product, sub, sum } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { HT, isCall, num, T, toDouble, ZERO } from "../algebra/expr.js";
import { expand, rewrite } from "../algebra/rewrite.js";
import { level } from "./form.js";
import type { Translation } from "./translation.js";

/** Within the newest step the interpolant is a fixed combination of levels. */
function pastValue(unknown: Expr, time: Expr, { scheme, isUniform }: Translation): Expr {
  const { past, isBlock } = scheme.time;
  const offset = expand(div(sub(time, T), HT));
  if (offset === ZERO && past.newest) return level(unknown);
  if (offset.kind !== "number" || toDouble(offset) <= -1 || isBlock || !isUniform) return call("past", unknown, time);
  const levels = Array.from({ length: (past.degree as number) + 1 }, (_, k) =>
    num((past.newest && past.degree !== 0 ? 0 : -1) - k),
  );
  const basis = (own: Expr): Expr =>
    product(levels.filter((other) => other !== own).map((other) => div(sub(offset, other), sub(own, other))));
  return sum(levels.map((own) => mul(basis(own), level(unknown, own))));
}

/** An expression of the discrete form at another time, which may lie between levels. */
export function atTime(e: Expr, time: Expr, context: Translation): Expr {
  return rewrite(e, (part) => {
    if (part === T) return time;
    return isCall(part, "level") ? pastValue(part.args[0], add(time, mul(part.args[1], HT)), context) : undefined;
  });
}
