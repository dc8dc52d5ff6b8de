/** High-precision references that share no method with the runtime. */
import { type BigNumber, bignumberDependencies, create } from "mathjs";
import { expect } from "vitest";

const { bignumber } = create({ bignumberDependencies }, { precision: 70 });

/** The exact value of a double. */
export const big = (x: number): BigNumber => bignumber(x.toPrecision(70));

const ONE = big(1);
const SPLIT = 200;
const DECAY = big(-SPLIT).exp();
const LOG_SPLIT = big(SPLIT).ln();
const gammaOfFraction = new Map<string, BigNumber>();

/** 1/Γ(x), from the incomplete gamma series at the fractional part of x. */
export function bigReciprocalGamma(x: BigNumber): BigNumber {
  const shift = x.ceil().toNumber() - 1;
  const fraction = x.minus(shift).toDecimalPlaces(64);
  if (!gammaOfFraction.has(fraction.toString())) {
    let term = ONE.div(fraction);
    let sum = term;
    for (let n = 1; n < 3 * SPLIT; n++) sum = sum.plus((term = term.times(SPLIT).div(fraction.plus(n))));
    gammaOfFraction.set(fraction.toString(), sum.times(DECAY).times(LOG_SPLIT.times(fraction).exp()));
  }
  let [top, bottom] = [ONE, gammaOfFraction.get(fraction.toString())!];
  for (let n = 0; n < shift; n++) bottom = bottom.times(fraction.plus(n));
  for (let n = -1; n >= shift; n--) top = top.times(fraction.plus(n));
  return top.div(bottom);
}

export const bigGamma = (x: BigNumber): BigNumber => ONE.div(bigReciprocalGamma(x));

export function expectClose(actual: number, expected: number | BigNumber, tolerance: number, label = "", floor = 0) {
  const value = Number(expected.toString());
  expect(Math.abs(actual - value), `${label}: ${actual} against ${value}`).toBeLessThanOrEqual(
    tolerance * Math.max(Math.abs(value), floor),
  );
}
