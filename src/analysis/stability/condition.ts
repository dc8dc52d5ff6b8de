import { attempt } from "../../algebra/attempt.js";
import { call, div, mul, neg, splitNumber, sum } from "../../algebra/build.js";
import { evaluate, hasValues, type Values } from "../../algebra/evaluate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { withinBudget } from "../../algebra/budget.js";
import { has, HT, termsOf } from "../../algebra/expr.js";
import { format } from "../../algebra/format.js";
import { collect, expand, substitute } from "../../algebra/rewrite.js";
import { LIMITS } from "../../language/limits.js";
import type { Characteristic } from "./characteristic.js";
import { ordersIn, quotient, sidesOf } from "./inequality.js";
import { listed, shortNumber } from "./notes.js";
import { atMinusOne, thresholds } from "./thresholds.js";

/** Values for all but ht, and the limit that was found for them; Infinity if there is none. */
export interface Measured {
  readonly values: Values;
  readonly maxStep: number;
}

/** The relative difference within which a formula agrees with a measured limit. */
const AGREEMENT = 5e-4;

const withStep = ({ values }: Measured, ht: number): Values => new Map(values).set(HT.name, ht);
const valueAt = (e: Expr, sample: Measured, ht: number): number => evaluate(e, withStep(sample, ht));

/** The terms of a sum with like powers of ht gathered, by rising powers. */
function byPowersOfStep(e: Expr, sample: Measured): Expr[] {
  const groups = [...collect(expand(e), (factor) => has(factor, HT))];
  return groups.sort(([a], [b]) => valueAt(a, sample, 2) - valueAt(b, sample, 2)).map(([power, c]) => mul(power, c));
}

/** The thresholds that change sign at the limit of a sample, as ratios that are 0 for small ht and 1 at the limit. */
function* ratiosAtLimit(characteristic: Characteristic, angles: readonly string[], sample: Measured): Generator<Expr> {
  const known = [...characteristic.atoms].flatMap(([letter, atom]): [Sym, Expr][] => {
    if (atom.kind === "constant") return [[letter, atom.value]];
    return "generating" in atom ? [[letter, atMinusOne(atom.generating)]] : [];
  });
  for (const threshold of thresholds(characteristic, angles)) {
    const spelled = substitute(threshold, known);
    if (!hasValues(spelled, withStep(sample, 1))) continue;
    const [below, above] = [-1, 1].map((side) => valueAt(spelled, sample, (1 + side * AGREEMENT) * sample.maxStep));
    if (!(below * above < 0)) continue;
    const [lowest, ...others] = byPowersOfStep(threshold, sample);
    if (others.length > 0) yield substitute(quotient(neg(sum(others)), lowest), known);
  }
}

/** Ratios that between them give every limit that was measured, and that are at most 1 for every stable step. */
function closedForm(
  characteristic: Characteristic,
  angles: readonly string[],
  measured: readonly Measured[],
): Expr[] | undefined {
  const stableSteps = ({ maxStep }: Measured): number[] =>
    maxStep < Infinity ? [1e-3, 0.5, 1 - AGREEMENT].map((share) => share * maxStep) : [1e-6, 1, 1e6];
  const holds = (ratio: Expr): boolean =>
    measured.every((sample) => stableSteps(sample).every((ht) => valueAt(ratio, sample, ht) <= 1));
  const chosen: Expr[] = [];
  for (const sample of measured.filter(({ maxStep }) => maxStep < Infinity)) {
    const explains = (ratio: Expr): boolean => valueAt(ratio, sample, (1 + AGREEMENT) * sample.maxStep) > 1;
    if (chosen.some(explains)) continue;
    for (const ratio of ratiosAtLimit(characteristic, angles, sample)) {
      if (!explains(ratio) || !holds(ratio)) continue;
      chosen.push(ratio);
      break;
    }
    if (!chosen.some(explains)) return undefined;
  }
  return chosen;
}

/**
 * A ratio of two terms of the step that has the same value at every limit, such as K*ht/hx^2 <= 0.6963; or at least at
 * all those with the same orders.
 */
function scalingLaw({ factors }: Characteristic, measured: readonly Measured[]): string | undefined {
  const first = measured.find(({ maxStep }) => maxStep < Infinity)!;
  const groups = factors.flatMap(({ terms }) => {
    const monomials = new Set(
      terms.flatMap(({ coefficient }) => termsOf(coefficient).map((term) => splitNumber(term)[1])),
    );
    const spelled = [...monomials].filter((e) => hasValues(e, withStep(first, 1)));
    return spelled.flatMap((a) => spelled.map((b) => div(a, b)));
  });
  const rate = (group: Expr): number => valueAt(group, first, 2) / valueAt(group, first, 1);
  for (const group of [...new Set(groups)].filter((e) => rate(e) > 1 + 1e-9).sort((a, b) => rate(a) - rate(b))) {
    const [signed] = sidesOf(group, first.values);
    const left = measured.some((sample) => valueAt(signed, sample, 1) < 0) ? call("abs", signed) : signed;
    const bound = (sample: Measured): number => valueAt(left, sample, sample.maxStep);
    const agrees = (sample: Measured): boolean => Math.abs(bound(sample) / bound(first) - 1) < AGREEMENT;
    const law = `${format(left)} <= ${shortNumber(bound(first))}`;
    if (measured.length > 1 && measured.every(agrees)) return law;
    const orders = ordersIn(left);
    const alike = measured.filter(({ values }) => orders.every((name) => values.get(name) === first.values.get(name)));
    if (alike.length > 1 && alike.every(agrees)) return `${law} for ${listed(orders, first.values)}`;
  }
  return undefined;
}

/** A condition that agrees with all the limits measured, if one is found. */
export function conditionFor(
  characteristic: Characteristic,
  angles: readonly string[],
  measured: readonly Measured[],
): { condition: string; closedForm: boolean } | undefined {
  return attempt(() =>
    withinBudget(LIMITS.stabilityWork / 2, () => {
      const ratios = closedForm(characteristic, angles, measured);
      // A number is more use than the polynomial of which it is a root.
      const isSolved = ratios?.every((ratio) => byPowersOfStep(ratio, measured[0]).length === 1);
      const law = isSolved ? undefined : scalingLaw(characteristic, measured);
      if (law) return { condition: law, closedForm: false };
      const texts = ratios?.map((ratio) => sidesOf(ratio, measured[0].values).map(format).join(" <= "));
      return texts && { condition: texts.join(" and "), closedForm: true };
    }),
  );
}
