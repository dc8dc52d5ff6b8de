import { sampleValue, type Values } from "../../algebra/evaluate.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { format } from "../../algebra/format.js";
import type { Claim } from "../../api/types.js";
import type { Form } from "../../lower/form.js";
import { coefficientText } from "./display.js";
import type { Findings } from "./findings.js";
import { exponentOf } from "./orders.js";
import { STEP } from "../../algebra/expr.js";
import { SLACK } from "../../algebra/series.js";

function judged(
  axis: AxisName,
  claim: Expr | "exact",
  findings: Findings | undefined,
  points: readonly Values[],
): Omit<Claim, "axis" | "claimed"> {
  if (!findings?.error.subject.axes.includes(axis)) return { verdict: "undecided" };
  const { error, orders, leading, atEnds } = findings;
  const order = atEnds.get(axis) ?? orders.get(axis);
  if (!order) return { verdict: claim === "exact" ? "confirmed" : "exceeded", found: "exact" };
  const found = format(order);
  const claimedAt = (point: Values): number => (claim === "exact" ? Infinity : sampleValue(claim, point));
  const short = points.find((point) => sampleValue(order, point) < claimedAt(point) - SLACK);
  if (!short)
    return {
      verdict: points.some((point) => sampleValue(order, point) > claimedAt(point) + SLACK) ? "exceeded" : "confirmed",
      found,
    };
  if (atEnds.has(axis))
    return {
      verdict: "refuted",
      found,
      reason: `the rows next to the ends of ${axis} read zeros for another operator's result, and keep a residual that does not shrink`,
    };
  const term = leading
    .get(axis)!
    .find(({ monomial }) => sampleValue(exponentOf(monomial, STEP[axis]), short) < claimedAt(short) - SLACK);
  return {
    verdict: "refuted",
    found,
    reason:
      term && `${format(term.monomial)}*(${coefficientText(term.coefficient, error)})`.replace(/^1\*\((.*)\)$/, "$1"),
  };
}

/** Holds each claim against the order that was derived, at every point. */
export function judgeClaims({ claims }: Form, findings: Findings | undefined, points: readonly Values[]): Claim[] {
  return (Object.entries(claims) as [AxisName, Expr | "exact" | undefined][]).flatMap(([axis, claim]) =>
    claim
      ? [{ axis, claimed: claim === "exact" ? claim : format(claim), ...judged(axis, claim, findings, points) }]
      : [],
  );
}
