import { div, mul, neg, pow, product, splitNumber, sum } from "../../algebra/build.js";
import { evaluate, hasValues, type Values } from "../../algebra/evaluate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import {
  AlgebraError,
  baseAndExponent,
  factorsOf,
  findAll,
  has,
  HT,
  num,
  ONE,
  termsOf,
  toDouble,
  withinBudget,
} from "../../algebra/expr.js";
import { format, isNegative } from "../../algebra/format.js";
import { factorise } from "../../algebra/nerdamer.js";
import { collect, expand, splitFactors, substitute } from "../../algebra/rewrite.js";
import type { Characteristic } from "./characteristic.js";
import { STEPS } from "./freeze.js";
import { SYMBOLIC_WORK } from "./model.js";
import { atMinusOne, thresholds } from "./thresholds.js";

/** Values for all but ht, and the limit that was found for them; Infinity if there is none. */
export interface Measured {
  readonly values: Values;
  readonly maxStep: number;
}

export const shortNumber = (value: number): string => String(Number(value.toPrecision(4)));

const valueAt = (e: Expr, { values }: Measured, ht: number): number => evaluate(e, new Map(values).set(HT.name, ht));

/** The terms of a sum with like powers of ht gathered, by rising powers. */
function byPowersOfStep(e: Expr, sample: Measured): Expr[] {
  const groups = [...collect(expand(e), (factor) => has(factor, HT))];
  return groups.sort(([a], [b]) => valueAt(a, sample, 2) - valueAt(b, sample, 2)).map(([power, c]) => mul(power, c));
}

/** A sum as what its terms share × the rest. */
function withCommonFactor(e: Expr): Expr[] {
  const terms = termsOf(e);
  if (terms.length < 2) return [...factorsOf(e)];
  const sizes = terms.map((term) => splitNumber(term)[0].value.abs());
  const shared = factorsOf(splitNumber(terms[0])[1]).filter((factor) =>
    terms.every((term) => factorsOf(term).includes(factor)),
  );
  const unit = sizes.reduce((a, b) => a.gcd(b));
  const isPlain = sizes.every((size) => size.div(unit).compare(12) <= 0);
  const common = product([num(terms.every(isNegative) ? -1 : 1), isPlain ? num(unit) : ONE, ...shared]);
  return [...factorsOf(common), sum(terms.map((term) => div(term, common)))];
}

/** Takes the number in front into a power of 2, as in 2^(-alpha - 1). */
function withPowersOfTwo(e: Expr): Expr {
  const two = num(2);
  const twos = Math.log2(Math.abs(toDouble(splitNumber(e)[0])));
  const power = factorsOf(e).find((factor) => factor.kind === "power" && factor.args[0] === two);
  if (!power || !Number.isInteger(twos)) return e;
  return mul(div(e, mul(power, pow(two, twos))), pow(two, sum([power.args[1], num(twos)])));
}

/** "ratio <= 1", with the steps and the coefficients on the left, and the numbers and what the orders give on the right. */
function sides(ratio: Expr, sample: Measured): [Expr, Expr] {
  const positive = (e: Expr): Expr[] => (e.kind === "sum" && valueAt(e, sample, 1) < 0 ? [num(-1), neg(e)] : [e]);
  const factors = factorsOf(ratio).flatMap((factor) => {
    const [base, exponent] = baseAndExponent(factor);
    return base.kind === "sum" && exponent.kind === "number" && exponent.value.d === 1n
      ? withCommonFactor(expand(base))
          .flatMap(positive)
          .map((part) => pow(part, exponent))
      : [factor];
  });
  const orders = findAll(ratio, (e) => e.kind === "power").flatMap(({ args }) => [...args[1].symbols]);
  const isBound = (factor: Expr): boolean =>
    !has(factor, ...STEPS) && [...factor.symbols].every((name) => name === "pi" || orders.includes(name));
  const [left, right] = [product(factors.filter((f) => !isBound(f))), pow(product(factors.filter(isBound)), -1)];
  return valueAt(right, sample, 1) > 0 ? [left, withPowersOfTwo(right)] : [neg(left), withPowersOfTwo(neg(right))];
}

/** Each threshold as ratios that are 0 for small ht and 1 where it vanishes. With `leading`, only their first terms. */
function* ratios(
  characteristic: Characteristic,
  angles: readonly string[],
  sample: Measured,
  leading: boolean,
): Generator<Expr> {
  const known = [...characteristic.atoms].flatMap(([letter, atom]): [Sym, Expr][] =>
    "generating" in atom
      ? [[letter, atMinusOne(atom.generating)]]
      : atom.kind === "constant"
        ? [[letter, atom.value]]
        : [],
  );
  const isSpelled = (e: Expr): boolean => hasValues(substitute(e, known), new Map(sample.values).set(HT.name, 1));
  const seen = new Set<Expr>();
  for (const threshold of thresholds(characteristic, angles)) {
    if (seen.has(threshold) || !has(threshold, HT) || !isSpelled(threshold)) continue;
    seen.add(threshold);
    const groups = byPowersOfStep(threshold, sample);
    const isCompound = !leading && groups.length > 1 && (groups.length > 2 || termsOf(expand(groups[0])).length > 1);
    const spelled = substitute(threshold, known);
    const [below, above] = [0.999, 1.001].map((share) => valueAt(spelled, sample, share * sample.maxStep));
    if (!leading && !(below * above < 0)) continue;
    const parts = isCompound ? factorise(threshold).map((factor) => baseAndExponent(factor)[0]) : [threshold];
    for (const [lowest, ...others] of parts.map((part) => byPowersOfStep(part, sample))) {
      if (others.length === 0) continue;
      const [rest, power] = splitFactors(lowest, (factor) => has(factor, HT));
      const top = expand(div(neg(sum(leading ? others.slice(0, 1) : others)), rest.kind === "sum" ? power : lowest));
      yield substitute(rest.kind === "sum" ? div(top, rest) : product(withCommonFactor(top)), known);
    }
  }
}

/** Thresholds that between them give every limit that was measured, and that no stable step breaks. */
function closedForm(
  characteristic: Characteristic,
  angles: readonly string[],
  measured: readonly Measured[],
): string | undefined {
  const holds = (ratio: Expr, sample: Measured): boolean =>
    (sample.maxStep < Infinity ? [1e-3, 0.5, 0.9995].map((share) => share * sample.maxStep) : [1e-6, 1, 1e6]).every(
      (ht) => valueAt(ratio, sample, ht) <= 1,
    );
  const explains = (ratio: Expr, sample: Measured): boolean => valueAt(ratio, sample, 1.0005 * sample.maxStep) > 1;
  const chosen: Expr[] = [];
  const texts: string[] = [];
  for (const sample of measured) {
    if (sample.maxStep === Infinity || chosen.some((ratio) => explains(ratio, sample))) continue;
    for (const ratio of ratios(characteristic, angles, sample, false)) {
      if (!explains(ratio, sample) || !measured.every((other) => holds(ratio, other))) continue;
      chosen.push(ratio);
      texts.push(sides(ratio, sample).map(format).join(" <= "));
      break;
    }
    if (!chosen.some((ratio) => explains(ratio, sample))) return undefined;
  }
  return texts.join(" and ");
}

/** A combination of the steps that has one and the same value at every limit, such as K*ht/hx^2 <= 0.6963. */
function scalingLaw(
  characteristic: Characteristic,
  angles: readonly string[],
  measured: readonly Measured[],
): string | undefined {
  if (measured.length < 2 || measured.some(({ maxStep }) => maxStep === Infinity)) return undefined;
  for (const ratio of ratios(characteristic, angles, measured[0], true)) {
    const [left] = sides(ratio, measured[0]);
    for (const group of [ratio, left].map((e) => splitNumber(e)[1])) {
      const bounds = measured.map((sample) => valueAt(group, sample, sample.maxStep));
      if (bounds.every((bound) => Math.abs(bound - bounds[0]) < 5e-4 * bounds[0]))
        return `${format(group)} <= ${shortNumber(Math.min(...bounds))}`;
    }
  }
  return undefined;
}

/** A condition that agrees with all the limits measured, if one is found. */
export function conditionFor(
  characteristic: Characteristic,
  angles: readonly string[],
  measured: readonly Measured[],
): { condition: string; closedForm: boolean } | undefined {
  try {
    return withinBudget(SYMBOLIC_WORK / 10, () => {
      const exact = closedForm(characteristic, angles, measured);
      const condition = exact ?? scalingLaw(characteristic, angles, measured);
      return condition ? { condition, closedForm: exact !== undefined } : undefined;
    });
  } catch (error) {
    if (error instanceof AlgebraError) return undefined;
    throw error;
  }
}
