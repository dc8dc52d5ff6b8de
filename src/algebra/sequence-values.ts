import { pow, sub } from "./build.js";
import { type Expr, wholeValue } from "./expr.js";
import { K } from "./recurrence.js";
import { expand } from "./rewrite.js";
import type { Sequence, SequenceTerm } from "./sequences.js";

/** Numbers of some kind: exact ones, or those of high precision. */
export interface Arithmetic<T> {
  /** The value of an expression with K = k. */
  of(e: Expr, k: number): T;
  sum(terms: readonly T[]): T;
  times(a: T, b: T): T;
}

function leastDivisor(k: number): number {
  for (let divisor = 2; divisor * divisor <= k; divisor++) if (k % divisor === 0) return divisor;
  return k;
}

/** k → g[k]. Each value is found once. */
function valuesOf<T>(sequence: Sequence, arithmetic: Arithmetic<T>): (k: number) => T {
  const { of, sum, times } = arithmetic;
  const [later, earlier]: T[][] = [[], []];
  const zero = sum([]);
  if (sequence.kind === "power") {
    // Only the powers of primes are evaluated.
    const at = (k: number, divisor = leastDivisor(k)): T =>
      (later[k] ??= divisor === k ? of(pow(K, sequence.exponent), k) : times(at(divisor), at(k / divisor)));
    return (k) => (k < 1 ? zero : at(k));
  }
  const { start, factors, backward } = sequence;
  const at = (index: number): T => {
    for (let k = later.length; k <= index; k++)
      later.push(
        k < start.length ? of(start[k], k) : sum(factors.map((f, j) => times(of(f, k), later[k - j - 1] ?? zero))),
      );
    if (index >= 0 || !backward) return later[index] ?? zero;
    while (earlier.length < -index) earlier.push(times(of(backward, -earlier.length - 1), earlier.at(-1) ?? at(0)));
    return earlier[-index - 1];
  };
  return at;
}

/** k → the coefficient of z^(origin + k). Each shift must differ from the origin by a whole number. */
export function weightsOf<T>(
  terms: readonly SequenceTerm[],
  origin: Expr,
  arithmetic: Arithmetic<T>,
): (k: number) => T {
  const sequences = new Set(terms.flatMap(({ sequence }) => sequence ?? []));
  const values = new Map([...sequences].map((sequence) => [sequence, valuesOf(sequence, arithmetic)]));
  const parts = terms.map(({ coefficient, shift, direction, sequence }) => {
    const [size, lag] = [arithmetic.of(coefficient, 0), wholeValue(expand(sub(shift, origin)))!];
    if (!sequence) return (k: number) => (k === lag ? size : arithmetic.sum([]));
    return (k: number) => arithmetic.times(size, values.get(sequence)!(direction * (k - lag)));
  });
  return (k) => arithmetic.sum(parts.map((part) => part(k)));
}
