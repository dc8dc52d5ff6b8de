import { add, call, div, mul, sum } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { AXIS, isCall, ONE, PI, termsOf, toDouble, wholeValue, ZERO } from "../algebra/expr.js";
import { splitFactors } from "../algebra/rewrite.js";
import type { Builder } from "./builder.js";
import type { Context } from "./context.js";
import { addedAngles } from "./loops.js";

/** Σ a(t)·b(x), as a → b. */
export type Separated = Map<Expr, Expr>;

const MOST_TERMS = 10;
/** Higher powers of a sum would cancel badly when multiplied out. */
const HIGHEST_POWER = 3;
/** exp(a + b) = exp(a)·exp(b) overflows in no new place while |b| stays below this. */
const LARGEST_EXPONENT = 50;

/** A bound on |e| over the domain that holds whatever the parameters, or Infinity. */
function boundOf(e: Expr, context: Context): number {
  const { axes, ranges } = context.form.problem;
  const bounds = (parts: readonly Expr[]): number[] => parts.map((part) => boundOf(part, context));
  if (e.kind === "number" || e === PI) return e.kind === "number" ? Math.abs(toDouble(e)) : Math.PI;
  if (e.kind === "sum") return bounds(e.args).reduce((a, b) => a + b);
  if (e.kind === "product") return bounds(e.args).reduce((a, b) => a * b);
  if (e.kind === "power" && (wholeValue(e.args[1]) ?? 0) > 0) return bounds(e.args).reduce((a, b) => a ** b);
  const axis = axes.find((name) => AXIS[name] === e);
  const range = axis && ranges[axis];
  return range ? Math.max(...bounds(range)) : Infinity;
}

export function gathered(pairs: Iterable<readonly [Expr, Expr]>): Separated {
  const terms: Separated = new Map();
  for (const [a, b] of pairs) terms.set(a, add(terms.get(a) ?? ZERO, b));
  return terms;
}

/** An expression as a short sum of changing numbers times fixed arrays, if it is one. */
export function separated(e: Expr, context: Context): Separated | undefined {
  const { builder } = context;
  if (builder.isFixed(e)) return new Map([[ONE, e]]);
  if (builder.isScalar(e)) return new Map([splitFactors(e, (factor) => builder.isFixed(factor))]);
  const [first, second] = e.args;
  if (["sin", "cos", "exp"].some((name) => isCall(e, name)) && e.kind === "call" && first.kind === "sum") {
    const [a, b] = [true, false].map((wanted) => sum(first.args.filter((term) => builder.isScalar(term) === wanted)));
    if (!builder.isFixed(b)) return undefined;
    if (e.name !== "exp") return separated(addedAngles(e.name, a, b), context);
    return boundOf(b, context) <= LARGEST_EXPONENT ? new Map([[call("exp", a), call("exp", b)]]) : undefined;
  }
  const repeats = e.kind === "power" ? (wholeValue(second) ?? 0) : 0;
  if (e.kind !== "sum" && e.kind !== "product" && !(repeats > 1 && repeats <= HIGHEST_POWER)) return undefined;
  let result: Separated | undefined;
  for (const arg of repeats > 0 ? Array<Expr>(repeats).fill(first) : e.args) {
    const next = separated(arg, context);
    if (!next) return undefined;
    if (!result || e.kind === "sum") result = gathered([...(result ?? []), ...next]);
    else result = gathered([...result].flatMap(([a, b]) => [...next].map(([c, d]) => [mul(a, c), mul(b, d)] as const)));
    if (result.size > MOST_TERMS) return undefined;
  }
  return result;
}

/** The same sum Σ a(t)·b(x), with terms merged whose a, or whose b, differ by a fixed number only. */
export function fewest(pairs: readonly (readonly [Expr, Expr])[], builder: Builder): [Expr, Expr][] {
  const isNumber = (factor: Expr): boolean => builder.isFixed(factor) && builder.isScalar(factor);
  /** e = number·rest, where the first term of a sum is left without a number. */
  const normalised = (e: Expr): [rest: Expr, number: Expr] => {
    const [rest, number] = splitFactors(e, isNumber);
    if (rest.kind !== "sum") return [rest, number];
    const [, lead] = splitFactors(rest.args[0], (factor) => factor.kind === "number");
    return [sum(rest.args.map((term) => div(term, lead))), mul(number, lead)];
  };
  const merged = (terms: readonly (readonly [Expr, Expr])[]): [Expr, Expr][] =>
    [...gathered(terms)].filter(([, other]) => other !== ZERO).map(([key, other]) => [other, key]);
  const byShape = (terms: readonly (readonly [Expr, Expr])[]): [Expr, Expr][] =>
    merged(terms.map(([a, b]) => [normalised(b)[0], mul(a, normalised(b)[1])]));
  const byAmount = (terms: readonly (readonly [Expr, Expr])[]): [Expr, Expr][] =>
    merged(terms.map(([a, b]) => [splitFactors(a, isNumber)[0], mul(b, splitFactors(a, isNumber)[1])])).map(
      ([b, a]) => [a, b],
    );
  const termByTerm = pairs.flatMap(([a, b]) => termsOf(a).map((term) => [term, b] as const));
  const [whole, expanded] = [pairs, termByTerm].map((terms) => byShape(byAmount(terms)));
  return expanded.length < whole.length ? expanded : whole;
}
