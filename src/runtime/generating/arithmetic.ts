/** Products, powers and functions of sums: by their structure where they have one, else as general series. */
import { WeightsError } from "../errors.js";
import { type Base, isNatural, snapToWhole, type Term } from "./base.js";
import { Binomial } from "./binomial.js";
import { checkFinite, greatestCommonDivisor, Laurent } from "./laurent.js";
import { factorsOf, Powers, productOfPowers } from "./powers.js";
import { type MapName, seriesMap, seriesPower, seriesProduct } from "./series-rules.js";
import { Sum } from "./sum.js";

export function product(left: Sum, right: Sum): Sum {
  return new Sum(left.terms.flatMap((a) => right.terms.flatMap((b) => productOfTerms(a, b))));
}

function productOfTerms(a: Term, b: Term): readonly Term[] {
  const multiplier = a.multiplier.times(b.multiplier);
  if (!a.base || !b.base) return [{ ...(a.base ? a : b), multiplier }];
  if (a.base instanceof Binomial && b.base instanceof Binomial && Math.abs(a.stride) === Math.abs(b.stride)) {
    const [p, q] = a.stride === b.stride ? [b.base.p, b.base.q] : [b.base.q, b.base.p];
    const base = new Binomial(a.base.p + p, a.base.q + q);
    return [{ multiplier, base, stride: a.stride }];
  }
  const [left, right] = [new Sum([a]), new Sum([b])];
  if (left.finite || right.finite) return product(new Sum(left.reduced), new Sum(right.reduced)).terms;
  if (a.base.isTwoSided || b.base.isTwoSided || a.stride * b.stride < 0) return opposedProduct(a, b);

  const stride = Math.sign(a.stride) * greatestCommonDivisor(a.stride, b.stride);
  const [first, second] = [a, b].map((term) =>
    factorsOf(term.base)?.map((factor) => ({ ...factor, polynomial: factor.polynomial.stretch(term.stride / stride) })),
  );
  if (first && second) return [productOfPowers(multiplier, [...first, ...second], stride)];
  // Each multiplier stays with its base if it can, since together they cancel less than the finished product would.
  const [f, g] = [left, right].map((sum) => sum.stretch(Math.sign(stride)));
  const step = greatestCommonDivisor(f.strideFrom(f.lowest), g.strideFrom(g.lowest));
  const base = seriesProduct(f.operand(f.lowest, step), g.operand(g.lowest, step));
  return new Sum([{ multiplier: new Laurent([1], f.lowest + g.lowest), base, stride: step }]).stretch(Math.sign(stride))
    .terms;
}

/** A series endless to the left times one endless to the right: what dies geometrically in either is cut off. */
function opposedProduct(a: Term, b: Term): readonly Term[] {
  for (const [{ multiplier, base, stride }, other] of [
    [a, b],
    [b, a],
  ]) {
    const short = cutOff(base instanceof Powers ? new Powers(undefined, base.others) : base!);
    const rest = base instanceof Powers ? base.binomial : undefined;
    if (short)
      return productOfTerms({ multiplier: multiplier.times(short.stretch(stride)), base: rest, stride }, other);
  }
  throw new WeightsError(
    "a series that is endless in z cannot be multiplied by one that is endless in 1/z, unless both are powers of " +
      "1 − z or one dies away geometrically; apply the two operators one after the other",
  );
}

function cutOff(base: Base): Laurent | undefined {
  if (base.isTwoSided || base instanceof Binomial) return undefined;
  for (let length = 64; length <= 4096; length *= 2) {
    const values = [...base.coefficients(0, length - 1)];
    const negligible = 1e-20 * Math.max(...values.map(Math.abs));
    const last = values.findLastIndex((value) => !(Math.abs(value) < negligible));
    if (last < length / 2) return new Laurent(values.slice(0, last + 1));
  }
  return undefined;
}

/** Applies an operation on series in z to a sum that expands in z, or else in 1/z. */
function oneSided(sum: Sum, isMirrored: boolean, what: string, operation: (rising: Sum) => Term): Sum {
  if (sum.isEndless(1) && sum.isEndless(-1)) {
    throw new WeightsError(`${what} of a series that is endless in both z and 1/z cannot be expanded`);
  }
  const direction = sum.isEndless(-1) || (isMirrored && !sum.isEndless(1)) ? -1 : 1;
  return new Sum([operation(sum.stretch(direction))]).stretch(direction);
}

/** (c·z^k)^a. */
function monomialPower(c: number, k: number, a: number): Laurent {
  const shift = k * a;
  if (Math.abs(shift - Math.round(shift)) > 1e-9) {
    throw new WeightsError(
      `the power ${a} of a series that starts with z^${k} starts with z^${shift}, which is off the grid`,
    );
  }
  if (c < 0 && !Number.isInteger(a)) {
    throw new WeightsError(
      `the power ${a} of a series that starts with ${c} has coefficients that are not finite real numbers`,
    );
  }
  return new Laurent([c ** a], Math.round(shift));
}

export function realPower(sum: Sum, exponent: number, isMirrored: boolean): Sum {
  const a = snapToWhole(exponent);
  if (!Number.isFinite(a)) throw new WeightsError(`a generating function has a power that is not finite: ${a}`);
  const [only] = sum.terms;
  if (sum.terms.length === 1 && only.multiplier.length === 1 && only.base instanceof Binomial && only.base.isTwoSided) {
    const multiplier = monomialPower(only.multiplier.coefficients[0], only.multiplier.lowest, a);
    return new Sum([{ multiplier, base: new Binomial(a * only.base.p, a * only.base.q), stride: only.stride }]);
  }
  if (isNatural(a)) return naturalPower(sum, a);
  if (sum.terms.length === 0) return new Sum([{ multiplier: monomialPower(0, 0, a), stride: 1 }]);
  return oneSided(sum, isMirrored, `The power ${a}`, (rising) => {
    const { lowest, reduced } = rising;
    const step = rising.strideFrom(lowest) || 1;
    const factors = reduced.length === 1 ? factorsOf(reduced[0].base) : undefined;
    const multiplier = monomialPower(rising.coefficients(lowest, lowest)[0], lowest, a);
    if (!factors) {
      const base = seriesPower(rising.operand(lowest, step), a);
      return { multiplier: new Laurent([1], multiplier.lowest), base, stride: step };
    }
    const raised = factors.map(({ polynomial, exponent }) => ({
      polynomial: polynomial.stretch(reduced[0].stride / step),
      exponent: exponent * a,
    }));
    return productOfPowers(
      multiplier,
      [...raised, { polynomial: reduced[0].multiplier.normalised(step), exponent: a }],
      step,
    );
  });
}

function naturalPower(sum: Sum, n: number): Sum {
  if (n <= 1) return n === 1 ? sum : new Sum([{ multiplier: Laurent.ONE, stride: 1 }]);
  const half = naturalPower(sum, Math.floor(n / 2));
  return n % 2 === 0 ? product(half, half) : product(product(half, half), sum);
}

export function mapped(sum: Sum, name: MapName): Sum {
  return oneSided(sum, sum.lowest < 0, name, (rising) => {
    if (rising.lowest < 0)
      throw new WeightsError(`${name} of a series with powers of both z and 1/z cannot be expanded`);
    const stride = rising.strideFrom(0);
    const base = seriesMap(name, rising.operand(0, stride || 1));
    const constant = checkFinite(base.coefficients(0, 0)[0], 0);
    return stride === 0
      ? { multiplier: new Laurent([constant]), stride: 1 }
      : { multiplier: Laurent.ONE, base, stride };
  });
}
