import { add, call, mul, rebuild, sub, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { decimal, findCalls, has, HT, isCall, num, ONE, T, toDouble, X, Y, ZERO } from "../algebra/expr.js";
import { expand, linearIn, replace, rewrite, rewriter } from "../algebra/rewrite.js";
import { allEquations, type Form } from "../lower/form.js";
import { Extent } from "./builder.js";
import type { Context } from "./context.js";
import type { Memories } from "./memories.js";
import { isMap } from "./operators.js";
import { literal } from "./program.js";
import { pointwise } from "./reads.js";

const SWITCHES: readonly string[] = ["<", "<=", "sign", "floor", "ceil"];
const INSIDE = num(1, 1024);

/** The variable for an unknown at one stage of level n. */
export type Newest = (unknown: Expr, stage: number) => Sym;

/** Whether initial data are averaged. A field that no operator in space reads would keep the averages' ripples. */
export function isSmoothed(e: Expr, form: Form): boolean {
  if (!form.scheme.smoothing) return false;
  const { approximates } = form.unknowns.find(({ symbol }) => symbol === e) ?? {};
  const related = form.unknowns.filter((other) =>
    form.problem.fields.some((field) => approximates && has(approximates, field) && has(other.approximates, field)),
  );
  return (
    !approximates ||
    findCalls(allEquations(form), "space").some((part) => related.some(({ symbol }) => has(part, symbol)))
  );
}

/** Initial data or a history, averaged over cells where the scheme asks for that. */
export function smoothed(data: Expr, owner: Expr, form: Form): Expr {
  return has(data, X, Y) && isSmoothed(owner, form) ? call("average", data, num(form.scheme.smoothing!)) : data;
}

/** Level 0 of an unknown, or known data at the start time, as a fixed expression. */
export function initialValue(e: Expr, context: Context, asGiven = false): Expr {
  const { form, loops } = context;
  const unknown = form.unknowns.find(({ symbol }) => symbol === e);
  const value = replace(unknown ? (unknown.initial ?? ZERO) : e, T, form.problem.ranges.t[0]);
  const fixed = pointwise(asGiven ? value : smoothed(value, e, form), context);
  return has(value, X, Y) && unknown ? loops.array(fixed, Extent.Nodes, "initial") : fixed;
}

/** Known data are evaluated at the quadrature points, and nodal values are interpolated there. */
function atPoints(e: Expr, { builder, geometry }: Context): Expr {
  const coordinates = new Map<Expr, Expr>(geometry.pointCoordinates());
  return rewrite(e, (part) => {
    if (builder.isScalar(part) || coordinates.has(part)) return coordinates.get(part) ?? part;
    const isNodal =
      part.kind === "symbol" ||
      isMap(part) ||
      ["level", "pastKnown", "quadrature", "average"].some((name) => isCall(part, name));
    return isNodal ? call("interpolate", part) : undefined;
  });
}

/** Whether a time is a step or more before level n, whatever the lag. */
function isSettled(time: Expr, { form }: Context): boolean {
  const [steps] = linearIn(expand(time), HT) ?? [];
  return !form.time.mesh && steps?.kind === "number" && toDouble(steps) <= -1;
}

/**
 * Takes expressions of the discrete form at one stage, and brings the newest level into the open: it then appears only
 * as variables. Sums over the past leave their known parts, and the past leaves pastKnown(u, time, stage, isImplicit)
 * and pastShare(time, stage, of).
 */
export function stageResolver(context: Context, memories: Memories, newest: Newest): (e: Expr, stage: number) => Expr {
  const { nodes, past, isBlock } = context.form.time;
  const unknowns = context.form.unknowns.map(({ symbol }) => symbol);
  const atStage = (stage: number, mayReadNewest: boolean): ((e: Expr) => Expr) => {
    const pastValue = (unknown: Expr, time: Expr): Expr => {
      if (!context.builder.isScalar(time)) throw new AlgebraError("a lag may depend on t only");
      const isImplicit = mayReadNewest && !isSettled(time, context);
      const known = call("pastKnown", unknown, time, num(stage), isImplicit ? ONE : ZERO);
      const stages = [...nodes.keys()].filter((r) => isImplicit && (past.degree === "block" || r === stage));
      return sum([known, ...stages.map((r) => mul(call("pastShare", time, num(stage), num(r)), newest(unknown, r)))]);
    };
    // Only the newest step of an integral holds the unknowns, so the rest is summed once, outside any iteration.
    const integral = ({ args: [body, variable, ...limits] }: Expr, recurse: (e: Expr) => Expr): Expr => {
      const times = new Set(findCalls(body, "past").map(({ args }) => recurse(args[1])));
      const [[rate, origin] = [ONE, ZERO], ...others] = [...times]
        .filter((time) => has(time, variable as Sym))
        .map((time) => linearIn(time, variable as Sym));
      const part = (name: string, integrand: Expr): Expr =>
        call("quadrature", integrand, variable, ...limits.map(recurse), literal(name), origin, rate);
      const splits =
        mayReadNewest && times.size === 1 && others.length === 0 && [...times][0] === add(origin, mul(rate, variable));
      return splits
        ? add(part("known", atStage(stage, false)(body)), part("newest", recurse(body)))
        : part("all", recurse(body));
    };
    return rewriter((e, recurse) => {
      if (e === T) return add(T, mul(sub(decimal(nodes[stage]), ONE), HT));
      if (e.kind !== "call") return undefined;
      // A block belongs to the time before its end, so data that switch just there are read on that side.
      if (isBlock && nodes[stage] === 1 && SWITCHES.includes(e.name) && has(e, T) && !has(e, X, Y, ...unknowns))
        return replace(e, T, sub(T, mul(INSIDE, HT)));
      const [first, second] = e.args;
      switch (e.name) {
        case "level":
          return second === ZERO ? newest(first, stage) : rebuild(e, [first, recurse(second)]);
        case "initial":
          return initialValue(first, context);
        case "past":
          return pastValue(first, recurse(second));
        case "quadrature":
          return integral(e, recurse);
        case "memory":
        case "interpolant":
        case "interpolantLead":
          return memories.split(e, stage, (r) => resolvers[r](first));
        case "load":
          return call("load", atPoints(recurse(first), context));
      }
      return undefined;
    });
  };
  const resolvers = nodes.map((_, stage) => atStage(stage, past.newest));
  return (e, stage) => resolvers[stage](e);
}
