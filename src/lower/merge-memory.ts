import { call, mul, rebuild, sum } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { isCall, termsOf } from "../algebra/expr.js";
import { rewrite, splitFactors } from "../algebra/rewrite.js";
import { packTerms, termsOfInterpolant } from "./form.js";

/** [constant, rest] for each term, with constant multiples of sums opened. */
function linearParts(e: Expr, isConstant: (e: Expr) => boolean): [Expr, Expr][] {
  return termsOf(e).flatMap((term): [Expr, Expr][] => {
    const [constant, rest] = splitFactors(term, (factor) => !isConstant(factor));
    return rest.kind === "sum"
      ? linearParts(rest, isConstant).map(([c, part]) => [mul(constant, c), part])
      : [[constant, rest]];
  });
}

function merged(parts: readonly [Expr, Expr][]): Expr {
  const [operand, ...rest] = parts[0][1].args;
  if (isCall(parts[0][1], "memory"))
    return call("memory", operand, sum(parts.map(([c, { args }]) => mul(c, args[1]))), rest[1]);
  const terms = parts.flatMap(([c, { args }]) => termsOfInterpolant(packTerms(termsOfInterpolant(args[3]), c)));
  return call("interpolant", operand, rest[0], rest[1], packTerms(terms));
}

/** Joins the sums over the past of one quantity into one. */
export function mergeMemory(e: Expr, isConstant: (e: Expr) => boolean): Expr {
  return rewrite(e, (part, recurse) => {
    if (part.kind !== "sum") return undefined;
    const inner = rebuild(part, part.args.map(recurse));
    const groups = new Map<Expr, [Expr, Expr][]>();
    for (const [constant, rest] of linearParts(inner, isConstant)) {
      const [operand, second, third] = rest.args;
      const key = isCall(rest, "memory")
        ? call("key", operand, third)
        : isCall(rest, "interpolant")
          ? call("key", operand, second, third)
          : rest;
      groups.set(key, [...(groups.get(key) ?? []), [constant, rest]]);
    }
    const merges = ([key, group]: [Expr, [Expr, Expr][]]): boolean => isCall(key, "key") && group.length > 1;
    if (![...groups].some(merges)) return inner;
    return sum(
      [...groups].flatMap((entry) => (merges(entry) ? [merged(entry[1])] : entry[1].map(([c, rest]) => mul(c, rest)))),
    );
  });
}
