/** A real root if `imaginary` is 0, and otherwise a conjugate pair. */
export interface Root {
  readonly real: number;
  readonly imaginary: number;
}

/** |p(z)|, the Newton step p(z)/p′(z), and the rounding error of p(z). */
function evaluate(
  coefficients: readonly number[],
  { real, imaginary }: Root,
): { size: number; step: Root; noise: number } {
  let [re, im, slopeRe, slopeIm, noise] = [0, 0, 0, 0, 0];
  for (let k = coefficients.length - 1; k >= 0; k--) {
    [slopeRe, slopeIm] = [slopeRe * real - slopeIm * imaginary + re, slopeRe * imaginary + slopeIm * real + im];
    [re, im] = [re * real - im * imaginary + coefficients[k], re * imaginary + im * real];
    noise = noise * Math.hypot(real, imaginary) + Number.EPSILON * Math.abs(coefficients[k]);
  }
  const slope = Math.hypot(slopeRe, slopeIm);
  const [a, b] = [slopeRe / slope, slopeIm / slope];
  const step = { real: (re * a + im * b) / slope, imaginary: (im * a - re * b) / slope };
  return { size: Math.hypot(re, im), step, noise };
}

/** Damped Newton from inside the circle of the smallest root, which is the one to divide out first. */
function smallRoot(coefficients: readonly number[]): Root {
  const radius = Math.min(...coefficients.slice(1).map((c, k) => Math.abs(coefficients[0] / c) ** (1 / (k + 1))));
  let root = { real: 0.1 * radius, imaginary: 0.4 * radius };
  let here = evaluate(coefficients, root);
  for (let trial = 0, damping = 1; trial < 1000 && here.size > 0; trial++) {
    const next = {
      real: root.real - damping * here.step.real,
      imaginary: root.imaginary - damping * here.step.imaginary,
    };
    const there = evaluate(coefficients, next);
    if (there.size < here.size) [root, here, damping] = [next, there, 1];
    else if (here.size <= 4 * here.noise) break;
    else damping /= 2;
  }
  const onAxis = { real: root.real, imaginary: 0 };
  const { size, noise } = evaluate(coefficients, onAxis);
  return size <= 4 * noise ? onAxis : root;
}

/** The monic real factor that belongs to a root, by rising powers and without its leading 1. */
export function factorOf({ real, imaginary }: Root): number[] {
  return imaginary === 0 ? [-real] : [real * real + imaginary * imaginary, -2 * real];
}

/** The roots of Σ coefficients[k]·z^k, or nothing if their factors do not give it back to rounding level. */
export function polynomialRoots(coefficients: readonly number[]): Root[] | undefined {
  const roots: Root[] = [];
  let rest = [...coefficients];
  while (rest.length > 1) {
    const root = rest.length === 2 ? { real: -rest[0] / rest[1], imaginary: 0 } : smallRoot(rest);
    const factor = factorOf(root);
    const sizes = rest.map(Math.abs);
    for (let k = rest.length - 1; k >= factor.length; k--) {
      for (let j = 0, low = k - factor.length; j < factor.length; j++) {
        rest[low + j] -= factor[j] * rest[k];
        sizes[low + j] += Math.abs(factor[j]) * sizes[k];
      }
    }
    if (!factor.every((_, j) => Math.abs(rest[j]) <= 1e-14 * sizes[j])) return undefined;
    rest = rest.slice(factor.length);
    roots.push(root);
  }
  return roots;
}
