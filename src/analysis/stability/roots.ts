import type { Complex } from "../../runtime/complex.js";

export interface Root {
  readonly at: Complex;
  /** How far the errors in the coefficients may have moved it. */
  readonly error: number;
}

/** p(w), p′(w) and the error of p(w), by Horner's rule. */
function evaluate(coefficients: readonly Complex[], errors: readonly number[], x: number, y: number): number[] {
  const size = Math.sqrt(x * x + y * y);
  let re = 0, im = 0, slopeRe = 0, slopeIm = 0, error = 0; // prettier-ignore
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const nextSlope = slopeRe * x - slopeIm * y + re;
    slopeIm = slopeRe * y + slopeIm * x + im;
    slopeRe = nextSlope;
    const next = re * x - im * y + coefficients[k][0];
    im = re * y + im * x + coefficients[k][1];
    re = next;
    error = error * size + errors[k];
  }
  return [re, im, slopeRe, slopeIm, error];
}

/** The slopes of the Newton polygon give the sizes of the roots, however far apart they are. */
function firstGuesses(sizes: readonly number[]): Complex[] {
  const guesses: Complex[] = [];
  for (let from = 0; from < sizes.length - 1;) {
    let [to, radius] = [from + 1, Infinity];
    for (let k = from + 1; k < sizes.length; k++) {
      const candidate = (sizes[from] / sizes[k]) ** (1 / (k - from));
      if (candidate <= radius) [to, radius] = [k, candidate];
    }
    for (let k = from; k < to; k++) {
      const angle = (2 * Math.PI * k) / (to - from) + 2.2 + from;
      guesses.push([radius * Math.cos(angle), radius * Math.sin(angle)]);
    }
    from = to;
  }
  return guesses;
}

/**
 * The roots of Σ given[k]·w^k other than 0 and ∞, by Aberth's iteration. A first or last coefficient that is within its
 * error of zero counts as zero.
 */
export function complexRoots(given: readonly Complex[], givenErrors?: readonly number[]): Root[] {
  const sizes = given.map((c) => Math.hypot(c[0], c[1]));
  const noise = givenErrors ?? sizes.map((size) => 4 * Number.EPSILON * size);
  const isPresent = (size: number, k: number): boolean => size > noise[k];
  const [first, end] = [sizes.findIndex(isPresent), sizes.findLastIndex(isPresent) + 1];
  if (end - first < 2 || first < 0) return [];
  const unit = Math.max(...sizes);
  const coefficients = given.slice(first, end).map((c): Complex => [c[0] / unit, c[1] / unit]);
  const errors = noise.slice(first, end).map((error) => error / unit);
  const guesses = firstGuesses(sizes.slice(first, end));
  const roots: Root[] = [];
  for (let sweep = 0, open = guesses.length; open > 0; sweep++) {
    for (let i = 0; i < guesses.length; i++) {
      if (roots[i]) continue;
      const at = guesses[i];
      const p = evaluate(coefficients, errors, at[0], at[1]);
      const residual = Math.hypot(p[0], p[1]);
      if (!(residual > p[4]) || sweep === 100) {
        roots[i] = { at, error: (p[4] + residual) / Math.hypot(p[2], p[3]) };
        open--;
        continue;
      }
      // The step is 1/(p′/p − Σ 1/(w − other)).
      let re = (p[2] * (p[0] / residual) + p[3] * (p[1] / residual)) / residual;
      let im = (p[3] * (p[0] / residual) - p[2] * (p[1] / residual)) / residual;
      for (const other of guesses) {
        if (other === at) continue;
        const dx = at[0] - other[0];
        const dy = at[1] - other[1];
        re -= dx / (dx * dx + dy * dy);
        im += dy / (dx * dx + dy * dy);
      }
      at[0] -= re / (re * re + im * im);
      at[1] += im / (re * re + im * im);
    }
  }
  return roots;
}
