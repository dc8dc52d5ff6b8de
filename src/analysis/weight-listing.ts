/** The weights nearest to offset 0: of a finite stencil, of a series with numbers, and of one with parameters. */
import { attempt } from "../algebra/attempt.js";
import { add, div, neg, pow, sub, sum } from "../algebra/build.js";
import { evaluate, hasValues, sampleValue } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { withinBudget } from "../algebra/budget.js";
import { findCalls, has, num, termsOf, wholeValue, Z, ZERO } from "../algebra/expr.js";
import { factoredText } from "../algebra/factored.js";
import { format } from "../algebra/format.js";
import { lowestPower } from "../algebra/generating.js";
import { shiftedGenerating } from "../algebra/numeric-generating.js";
import { nearbyFraction } from "../algebra/polynomial.js";
import { constantValue } from "../algebra/precise.js";
import { K, taylorCoefficients } from "../algebra/recurrence.js";
import { distribute, expand, replace } from "../algebra/rewrite.js";
import { type Arithmetic, weightsOf } from "../algebra/sequence-values.js";
import type { SequenceTerm } from "../algebra/sequences.js";
import { FAR_FROM, preciseWeights } from "./weight-arithmetic.js";

export interface Weight {
  /** A formula where it depends on a parameter that has no value. */
  readonly offset: number | string;
  /** Absent where it depends on a parameter that has no value. */
  readonly value?: number;
  /** Given where it is short, or where there is no value. */
  readonly exact?: string;
}

export interface Listing {
  readonly weights: readonly Weight[];
  readonly complete: boolean;
}

/** How many weights get a formula, by a recurrence and without one, and how long it may be beside a value or alone. */
const EXACT = { byRecurrence: 64, bySeries: 12, besideValue: 72, alone: 600, work: 400_000 };
/** How many weights are looked at past the end of a series. */
const PROBED = 64;
/** The relative error that far weights may be expected to have if they are taken from doubles. */
const FAR_ERROR = 5e-12;
/**
 * Weights this far below the first are taken from doubles. A root that is no singularity, as 1 in √((1 − z)²(3 − z)),
 * gives the recurrence a second solution that outlasts the weights; the series in doubles has divided that root out.
 */
const NOISE = 1e-78;

const EXACTLY: Arithmetic<Expr> = { of: (e, k) => expand(replace(e, K, num(k))), sum, times: distribute };

/** The `count` whole k from lowest to highest for which origin + k is nearest to 0, the nearest first. */
function nearest(origin: number, lowest: number, highest: number, count: number): number[] {
  const indices: number[] = [];
  let up = Math.min(Math.max(Math.ceil(-origin), lowest), highest + 1);
  for (let down = up - 1; indices.length < count && (down >= lowest || up <= highest);) {
    const goesDown = down >= lowest && (up > highest || Math.abs(origin + down) <= Math.abs(origin + up));
    indices.push(goesDown ? down-- : up++);
  }
  return indices;
}

const offsetOf = (power: Expr): number | string =>
  hasValues(power, new Map()) ? 0 - evaluate(power) : format(neg(power));

export function finiteListing(stencil: ReadonlyMap<Expr, Expr>, hasPoints: boolean, count = Infinity): Listing {
  const all = new Map(stencil);
  const whole = [...stencil.keys()].map((power) => wholeValue(power) ?? NaN);
  const [lowest, highest] = [Math.min(...whole), Math.max(...whole)];
  // The zeros inside a stencil are listed too, unless they are most of it.
  if (!hasPoints && highest - lowest < 2 * stencil.size)
    for (let k = lowest; k <= highest; k++) all.set(num(k), stencil.get(num(k)) ?? ZERO);
  const at = (power: Expr): number => sampleValue(power, new Map());
  const weights = [...all]
    .sort(([a], [b]) => Math.abs(at(a)) - Math.abs(at(b)) || at(a) - at(b))
    .slice(0, count)
    .sort(([a], [b]) => at(a) - at(b))
    .map(([power, weight]) => {
      const [value, exact] = [constantValue(weight), factoredText(weight)];
      return {
        offset: offsetOf(power),
        value,
        exact: value === undefined || exact.length <= EXACT.besideValue ? exact : undefined,
      };
    });
  return { weights, complete: all.size <= count };
}

/** k → the formula of the coefficient of z^(origin + k), as far as formulas are short and quickly found. */
function exactTexts(
  generating: Expr,
  terms: readonly SequenceTerm[] | undefined,
  origin: Expr,
  indices: readonly number[],
  longest: number,
): Map<number, string> {
  const texts = new Map<number, string>();
  if (!terms && findCalls(generating, "mirror", "abs").some((e) => has(e, Z))) return texts;
  const wanted = indices.slice(0, terms ? EXACT.byRecurrence : EXACT.bySeries);
  const bySeries = (k: number): Expr => taylorCoefficients(div(generating, pow(Z, origin)), k).get(num(k)) ?? ZERO;
  attempt(() =>
    withinBudget(EXACT.work, () => {
      const weight = terms ? weightsOf(terms, origin, EXACTLY) : bySeries;
      for (let position = 0, misses = 0; position < wanted.length && misses < 4; position++) {
        const text = factoredText(weight(wanted[position]));
        misses = text.length <= longest ? 0 : misses + 1;
        if (misses === 0) texts.set(wanted[position], text);
      }
    }),
  );
  return texts;
}

/** A power of z from which those of all the terms differ by whole numbers. */
function commonOrigin(terms: readonly SequenceTerm[]): Expr | undefined {
  const first = terms[0]?.shift ?? ZERO;
  if (terms.some(({ shift }) => wholeValue(expand(sub(shift, first))) === undefined)) return undefined;
  const constant = termsOf(first).find((term) => term.kind === "number");
  return constant?.kind === "number" ? sub(first, num(constant.value.floor())) : first;
}

/** Where an order rounds to a whole number, the series in doubles stops although the weights go on. */
function trueEnd(end: number, direction: 1 | -1, precise?: (k: number) => number): number {
  if (!precise || !Number.isFinite(end)) return end;
  const beyond = Array.from({ length: PROBED }, (_, j) => precise(end + direction * (j + 1)));
  const reach = beyond.findLastIndex((weight) => Math.abs(weight) > 0) + 1;
  return reach > PROBED / 2 ? direction * Infinity : end + direction * reach;
}

/**
 * Whether doubles, which are several times faster, serve from FAR_FROM to `reach`. Their error is measured below
 * FAR_FROM and may grow in proportion to k. That says nothing of a second sequence, which may take over further out.
 */
function doublesServe(
  terms: readonly SequenceTerm[],
  precise: (k: number) => number,
  rounded: (k: number) => number,
  reach: number,
): boolean {
  if (new Set(terms.flatMap(({ sequence }) => sequence ?? [])).size > 1) return false;
  const tolerance = (FAR_ERROR * FAR_FROM) / reach;
  const agrees = (k: number): boolean => Math.abs(rounded(k) - precise(k)) <= tolerance * Math.abs(precise(k));
  for (let k = FAR_FROM / 2; k <= FAR_FROM; k++) if (!agrees(k) || !agrees(-k)) return false;
  return true;
}

export function numericListing(generating: Expr, given: readonly SequenceTerm[] | undefined, count: number): Listing {
  const { shift, series } = shiftedGenerating(generating, new Map());
  const common = given && commonOrigin(given);
  const terms = common && Math.abs(evaluate(common) - shift) < 1e-9 ? given : undefined;
  const origin = terms ? common! : nearbyFraction(shift);
  const isStable = terms?.every(({ sequence }) => sequence?.kind !== "recurrent" || sequence.isStable);
  const precise = terms && isStable ? preciseWeights(terms, origin) : undefined;
  const [lowest, highest] = [trueEnd(series.lowest, -1, precise), trueEnd(series.highest, 1, precise)];
  const indices = nearest(shift, lowest, highest, count);
  const texts = exactTexts(generating, terms, origin, indices, EXACT.besideValue);
  const reach = Math.abs(indices.at(-1) ?? 0);
  const isRoundedFarOut =
    terms && precise && reach > 2 * FAR_FROM && doublesServe(terms, precise, (k) => series.coefficient(k), reach);
  const noise = NOISE * Math.abs(precise?.(indices.find((k) => precise(k) !== 0) ?? 0) ?? 0);
  const weights = indices
    .toSorted((a, b) => a - b)
    .map((k) => {
      const rounded = series.coefficient(k);
      const value = precise && !(isRoundedFarOut && Math.abs(k) > FAR_FROM) ? precise(k) : NaN;
      const isSound = value === 0 || (Number.isFinite(value) && Math.abs(value) > noise);
      return { offset: 0 - (shift + k), value: (isSound ? value : rounded) + 0, exact: texts.get(k) };
    });
  return { weights, complete: highest - lowest < count };
}

export function symbolicListing(generating: Expr, terms: readonly SequenceTerm[] | undefined, count: number): Listing {
  const origin = terms ? commonOrigin(terms) : ZERO;
  if (!origin) return { weights: [], complete: false };
  const lags = terms?.map(({ shift }) => wholeValue(expand(sub(shift, origin)))!) ?? [lowestPower(generating) ?? 0];
  const runs = (direction: number): boolean =>
    terms?.some(({ sequence, ...term }) => sequence && (term.direction === direction || "backward" in sequence)) ??
    direction > 0;
  // A power law starts at 1.
  const firsts = lags.map((lag, j) => lag + (terms?.[j].sequence?.kind === "power" ? terms[j].direction : 0));
  const [lowest, highest] = [runs(-1) ? -Infinity : Math.min(...firsts), runs(1) ? Infinity : Math.max(...firsts)];
  const indices = nearest(constantValue(origin) ?? 0, lowest, highest, Math.min(count, EXACT.byRecurrence));
  const weights = [...exactTexts(generating, terms, origin, indices, EXACT.alone)]
    .sort(([a], [b]) => a - b)
    .map(([k, exact]) => ({ offset: offsetOf(add(origin, num(k))), exact }));
  return { weights, complete: false };
}
