const WINDOW = 13;

export interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** Wynn's epsilon algorithm: exact for a limit plus a few geometric sequences. Gives the steadiest even column. */
function epsilonLimit(sequence: readonly number[]): Estimate {
  let best = { value: sequence[sequence.length - 1], error: Infinity };
  let before = sequence.map(() => 0);
  let column = sequence;
  for (let k = 0; column.length >= 3; k++) {
    const [first, second, value] = column.slice(-3);
    const error = Math.abs(value - second) + Math.abs(value - first);
    if (k % 2 === 0 && error < best.error) best = { value, error };
    const next = column.slice(1).map((entry, j) => before[j + 1] + 1 / (entry - column[j]));
    [before, column] = [[...column], next];
  }
  return best;
}

/**
 * The sum of an endless series from its first terms, which tend to a sum of geometric sequences but grow noisy.
 * An earlier, cleaner stretch is preferred only if the later terms bear it out.
 */
export function extrapolateSum(terms: readonly number[]): Estimate {
  let best = { value: NaN, error: Infinity };
  for (let end = terms.length; end >= Math.min(terms.length, 5); end--) {
    const start = Math.max(0, end - WINDOW);
    let sum = 0;
    const { value, error } = epsilonLimit(terms.slice(start, end).map((term) => (sum += term)));
    const total = terms.slice(0, start).reduceRight((rest, term) => rest + term, value);
    if (error < best.error && !(Math.abs(total - best.value) > 100 * best.error)) best = { value: total, error };
    if (best.error <= 1e-16 * Math.abs(best.value) || end === 0) break;
  }
  return best;
}
