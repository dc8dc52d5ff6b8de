import { attempt } from "../../algebra/attempt.js";
import { add, call } from "../../algebra/build.js";
import type { Values } from "../../algebra/evaluate.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { STEP } from "../../algebra/expr.js";
import { expand } from "../../algebra/rewrite.js";
import { SLACK } from "../../algebra/series.js";
import { orderAtEnds } from "./ends.js";
import { degreeOf, exponentOf, least, TruncationError } from "./orders.js";
import type { ErrorTerm } from "./residual.js";
import { orderAfterStart } from "./start.js";
import type { Subject } from "./subject.js";

/** What one expansion of a step shows. An axis without an order has no error term at all. */
export interface Findings {
  readonly error: TruncationError;
  readonly orders: ReadonlyMap<AxisName, Expr>;
  /** The terms worth showing, and those among them that set each order. */
  readonly shown: ReadonlySet<ErrorTerm>;
  readonly leading: ReadonlyMap<AxisName, readonly ErrorTerm[]>;
  /** The powers that Richardson extrapolation removes. */
  readonly removed?: readonly Expr[];
  readonly afterStart?: Expr;
  readonly atEnds: ReadonlyMap<AxisName, Expr>;
}

/** The error of the solution has the powers of the truncation error, and their sums. */
function withSums(powers: readonly Expr[], error: TruncationError, count: number): Expr[] {
  let all = [...powers];
  for (let k = 1; k < count; k++)
    all = [...new Set([...all, ...all.flatMap((a) => powers.map((b) => expand(add(a, b))))])];
  const rising = all.sort((a, b) => error.value(a) - error.value(b));
  return rising.filter((e, k) => k === 0 || error.value(e) > error.value(rising[k - 1]) + SLACK);
}

function startOrder(subject: Subject, order: number): Expr | undefined {
  const orders = subject.form.start.flatMap((_, entry) => attempt(() => orderAfterStart(subject, entry, order)) ?? []);
  return orders.length > 0 ? call("min", ...new Set(orders)) : undefined;
}

/** `region` holds points spread over the values that the parameters may take. */
export function findingsOf(subject: Subject, count: number, region: readonly Values[]): Findings {
  const { form, axes } = subject;
  const removes = (form.scheme.refinements?.length ?? 1) - 1;
  const error = new TruncationError(subject, form.step.map(subject.prepared), count + removes);
  const degrees = error.terms.map(({ monomial }) => degreeOf(monomial));
  const removed =
    removes > 0 && error.isConsistent ? withSums([...new Set(degrees)], error, removes).slice(0, removes) : undefined;
  const remains = (power: Expr): boolean =>
    !removed?.some((own) => Math.abs(error.value(own) - error.value(power)) < SLACK);

  const orders = new Map<AxisName, Expr>();
  const leading = new Map<AxisName, ErrorTerm[]>();
  const shown = new Set(error.conditional.slice(0, count));
  for (const axis of axes.filter((own) => error.powers(own).length > 0)) {
    const powers = (removed ? withSums(error.powers(axis), error, removes + 1) : error.powers(axis)).filter(remains);
    const order = least(powers, region);
    const lowest = order.kind === "call" && order.name === "min" ? order.args : [order];
    const having = (wanted: readonly Expr[]): ErrorTerm[] =>
      error.pure(axis).filter(({ monomial }) => wanted.includes(exponentOf(monomial, STEP[axis])));
    orders.set(axis, order);
    leading.set(axis, having(lowest));
    for (const term of having([...lowest, ...error.powers(axis).slice(0, count + removes)])) shown.add(term);
  }
  // A mixed term matters where no single axis has one as large.
  const largest = Math.min(...[...orders.values()].map((order) => error.value(order)));
  for (const term of error.terms)
    if (error.value(degreeOf(term.monomial)) < largest - SLACK && !removed && count === 1) shown.add(term);

  const inTime = orders.get("t");
  const atEnds = axes.flatMap((axis): [AxisName, Expr][] => {
    const [order, own] = [orders.get(axis), error.isConsistent ? orderAtEnds(error, axis) : undefined];
    return order && own && error.value(own) < error.value(order) - SLACK ? [[axis, own]] : [];
  });
  const afterStart = inTime && error.isConsistent ? startOrder(subject, error.value(inTime)) : undefined;
  return { error, orders, shown, leading, removed, afterStart, atEnds: new Map(atEnds) };
}
