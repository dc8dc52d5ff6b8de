import { add, call, neg, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { BINDERS, has, HT, isCall, N, num, ONE, sym, T, wholeValue } from "../algebra/expr.js";
import { expand, linearIn, replace, substitute } from "../algebra/rewrite.js";
import { allEquations } from "../lower/form.js";
import type { Context } from "./context.js";
import { lambda, literal, member, method, runtime } from "./program.js";
import { lagOf, pointwise } from "./reads.js";

/** The levels and times at which an unknown is read. Under a sum they are given at its limits; undefined is anywhere. */
function readsOf(e: Expr, unknown: Sym, seen: Map<Expr, (Expr | undefined)[]>): (Expr | undefined)[] {
  if (!has(e, unknown)) return [];
  if (isCall(e, "level") || isCall(e, "past")) return [e];
  if (!seen.has(e)) {
    const [, variable, from, to] = e.args as [Expr, Sym, Expr, Expr];
    const atLimits = (read: Expr | undefined): (Expr | undefined)[] => {
      if (!read || !has(read, variable)) return [read];
      return linearIn(read.args[1], variable) ? [from, to].map((limit) => replace(read, variable, limit)) : [undefined];
    };
    const reads = e.args.flatMap((arg) => readsOf(arg, unknown, seen));
    seen.set(e, [...new Set(e.kind === "call" && BINDERS.has(e.name) ? reads.flatMap(atLimits) : reads)]);
  }
  return seen.get(e)!;
}

/** How many levels of an unknown must be kept before the newest. */
export function depthOf(unknown: Sym, context: Context): Expr {
  const { form, times } = context;
  const { past, nodes, mesh } = form.time;
  const steps = member(times, "steps");
  const seen = new Map<Expr, (Expr | undefined)[]>();
  const reads = [...new Set(allEquations(form).flatMap((e) => readsOf(e, unknown, seen)))];
  if (!reads.every((read) => read !== undefined)) return add(steps, steps);
  const isSteady = (read: Expr): boolean =>
    isCall(read, "level") && !has(read.args[1], N, T) && !(mesh && has(read, HT));
  const steady = reads
    .filter(isSteady)
    .map(({ args }) => (wholeValue(expand(args[1])) === undefined ? lagOf(args[1], context) : neg(expand(args[1]))));
  const n = sym("%n#depth");
  const margin = num(past.degree === "block" ? 1 : past.degree + 1);
  const oldest = reads
    .filter((read) => !isSteady(read))
    .flatMap((read) => {
      if (isCall(read, "level"))
        return [
          substitute(add(N, read.args[1]), [
            [N, n],
            [T, call("meshTime", n)],
          ]),
        ];
      return [...new Set([nodes[0], 1])].map((node) => {
        const time = substitute(read.args[1], [
          [N, n],
          [T, call("meshTime", node === 1 ? n : add(sub(n, ONE), literal(node)))],
        ]);
        return sub(method(times, "levelOf", time), margin);
      });
    })
    .map((level) => pointwise(mesh ? replace(level, HT, call("meshStep", n)) : level, context));
  const scanned = oldest.length > 0 ? [runtime("greatestDepth", steps, lambda([n], call("min", ...oldest)))] : [];
  const numbers = steady.filter((lag) => lag.kind === "number");
  return call("max", call("max", ONE, ...numbers), ...steady.filter((lag) => lag.kind !== "number"), ...scanned);
}
