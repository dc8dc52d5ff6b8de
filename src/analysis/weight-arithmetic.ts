/** The values of weights from their recurrences and power laws, with the exact parameters and in wide floats. */
import { type Expr, has, memoised, wholeValue } from "../algebra/expr.js";
import { big, preciseValue } from "../algebra/precise.js";
import { K } from "../algebra/recurrence.js";
import { type Arithmetic, weightsOf } from "../algebra/sequence-values.js";
import type { SequenceTerm } from "../algebra/sequences.js";
import {
  fromDecimal,
  fromInteger,
  over,
  powerLaw,
  times,
  toDouble,
  total,
  whole,
  wholePower,
} from "./weight-floats.js";
import type { Wide } from "./weight-floats.js";

/**
 * What is left of terms that cancel to this many bits is rounding. Constants such as Γ(1/3) have about 44 digits, which
 * sets the first bound. Far out an m-th difference truly cancels by k^m, and the rounding of a constant factors out.
 */
const CANCELLED_BITS = { near: 126, far: 260 };
export const FAR_FROM = 4096;
/** The series for k^s takes more than |s| terms, so it serves up to |s| = 2^10. */
const LARGEST_EXPONENT_BITS = 10;

type OfIndex = (k: number) => Wide;

function wideArithmetic(cancelledBits: number): Arithmetic<Wide> {
  const sum = (terms: readonly Wide[]): Wide => total(terms, cancelledBits);
  const inDecimals = (e: Expr, k: number): Wide => fromDecimal(preciseValue(e, new Map([[K.name, big(k)]])));
  const byParts = (e: Expr): OfIndex => {
    if (e === K) return whole;
    if (e.kind === "number") return () => over(fromInteger(e.value.s * e.value.n), fromInteger(e.value.d));
    if (e.kind === "sum" || e.kind === "product") {
      const parts = e.args.map(compiled);
      if (e.kind === "sum") return (k) => sum(parts.map((part) => part(k)));
      return (k) => parts.map((part) => part(k)).reduce(times);
    }
    if (e.kind === "power" && !has(e.args[1], K)) {
      const [base, exponent] = e.args.map(compiled);
      const n = wholeValue(e.args[1]);
      if (n !== undefined) return (k) => wholePower(base(k), n);
      if (e.args[0] === K && exponent(0).size <= LARGEST_EXPONENT_BITS) return powerLaw(exponent(0));
    }
    return (k) => inDecimals(e, k);
  };
  const compiled: (e: Expr) => OfIndex = memoised((e) => {
    if (has(e, K)) return byParts(e);
    const found = byParts(e)(0);
    // A part may be infinite where the whole is not, as in 1/Γ(0).
    const constant = Number.isNaN(found.size) ? inDecimals(e, 0) : found;
    return () => constant;
  });
  return { of: (e, k) => compiled(e)(k), sum, times };
}

/** k → the coefficient of z^(origin + k), rounded once; not finite where a recurrence divides by zero. */
export function preciseWeights(terms: readonly SequenceTerm[], origin: Expr): (k: number) => number {
  const weights = (bits: number): OfIndex => weightsOf(terms, origin, wideArithmetic(bits));
  const near = weights(CANCELLED_BITS.near);
  let far: OfIndex | undefined;
  return (k) => toDouble(Math.abs(k) <= FAR_FROM ? near(k) : (far ??= weights(CANCELLED_BITS.far))(k));
}
