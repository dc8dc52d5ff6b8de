import type { Complex } from "../../runtime/complex.js";
import { gaussLegendre } from "../../runtime/quadrature.js";
import { gamma, reciprocalGamma } from "../../runtime/special/gamma.js";

export interface InterpolantShape {
  readonly nodes: readonly number[];
  readonly through: readonly number[];
  readonly at: number;
  readonly memory: boolean;
  readonly order: number;
}

/** A value that a piece on [0, 1] passes through: its place, its stage, and how many steps before the piece's it is. */
interface Point {
  readonly place: number;
  readonly stage: number;
  readonly back: number;
}

/** So many pieces are weighed exactly. Beyond them the kernel is expanded in so many powers of the distance. */
const NEAR_PIECES = 40;
const FAR_TERMS = 5;

/** The points of the piece that lies `age` steps back. The first is its left end. */
function pointsOf({ nodes, through }: InterpolantShape, age: number): Point[] {
  const left = { place: 0, stage: nodes.length - 1, back: 1 };
  if (nodes.length > 1) return [left, ...nodes.map((place, stage) => ({ place, stage, back: 0 }))];
  return [left, ...through.filter((k) => k !== -1 && k <= age).map((k) => ({ place: k + 1, stage: 0, back: -k }))];
}

/** The derivative of each Lagrange polynomial, by rising powers. */
function basisSlopes(points: readonly Point[]): number[][] {
  return points.map((own) =>
    points
      .filter((other) => other !== own)
      .reduce((p, { place }) => [...p, 0].map((c, k) => ((p[k - 1] ?? 0) - place * c) / (own.place - place)), [1])
      .map((c, k) => k * c)
      .slice(1),
  );
}

/** The weights of the points, given the moments ∫ kernel·s^m. Their sum is made 0, so that constants are kept. */
function weightsOf(slopes: readonly number[][], moments: readonly number[]): number[] {
  const others = slopes.slice(1).map((slope) => slope.reduce((total, c, m) => total + c * moments[m], 0));
  return [-others.reduce((total, weight) => total + weight), ...others];
}

/** ∫ (x − s)^(−order)·s^m/Γ(1 − order) from 0 to min(x, 1). */
function nearMoment(x: number, m: number, order: number): number {
  const fromZero = (end: number, k: number): number =>
    gamma(k + 1) * end ** (k + 1 - order) * reciprocalGamma(k + 2 - order);
  let moment = fromZero(x, m);
  for (let k = 0, choose = 1; k <= m && x > 1; choose *= (m - k) / ++k) moment -= choose * fromZero(x - 1, k);
  return moment;
}

function polynomialAt(coefficients: readonly number[], x: number, y: number): Complex {
  let re = 0, im = 0; // prettier-ignore
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const next = re * x - im * y + coefficients[k];
    im = re * y + im * x;
    re = next;
  }
  return [re, im];
}

/**
 * The symbol of a Caputo derivative of an interpolant, for ht = 1: a matrix over the stages, by rows. Far back the
 * kernel (j + d)^(−order) is Σ binom(−order, r)·d^r·j^(−order−r), and the sum over j gives polylog(order + r, z).
 */
export function interpolantSymbol(
  shape: InterpolantShape,
  polylogAt: (s: number, z: Complex) => Complex,
): (z: Complex) => Complex[] {
  const { nodes, order, memory } = shape;
  const { nodes: abscissae, weights: gaussWeights } = gaussLegendre(12);
  const ahead = nodes.length > 1 ? 0 : Math.max(...shape.through);
  const skipped = Math.max(0, ahead - 1);
  const hasTail = memory && order !== 1 && reciprocalGamma(1 - order) !== 0;
  const full = pointsOf(shape, Infinity);
  const fullSlopes = basisSlopes(full);
  const momentsOf = (kernel: (s: number) => number): number[] => {
    const weighted = abscissae.map((s, g) => gaussWeights[g] * kernel(s) * reciprocalGamma(1 - order));
    return full.map((_, m) => [...weighted].reduce((total, weight, g) => total + weight * abscissae[g] ** m, 0));
  };
  const tables = (length: number): number[][] => nodes.map(() => Array<number>(length).fill(0));

  const rows = (nodes.length > 1 ? nodes : [shape.at]).map((at) => {
    const near = tables((hasTail ? NEAR_PIECES : 0) + full.length + 2);
    // far[r] holds the polynomial that multiplies polylog(order + r, z)/z.
    const far = Array.from({ length: hasTail ? FAR_TERMS : 0 }, () => tables(full.length + skipped + 2));
    const farWeights = far.map((table, r) => {
      let choose = 1;
      for (let k = 0; k < r; k++) choose *= (-order - k) / (k + 1);
      const weights = weightsOf(
        fullSlopes,
        momentsOf((s) => choose * (skipped + at - s) ** r),
      );
      full.forEach(({ stage, back }, p) => (table[stage][1 + skipped + back] += weights[p]));
      return weights;
    });
    for (let age = 0; age < (hasTail ? NEAR_PIECES : 1); age++) {
      const points = age < ahead ? pointsOf(shape, age) : full;
      const moments =
        age < 2 ? full.map((_, m) => nearMoment(age + at, m, order)) : momentsOf((s) => (age + at - s) ** -order);
      const weights = weightsOf(points === full ? fullSlopes : basisSlopes(points), moments);
      points.forEach(({ stage, back }, p) => (near[stage][age + back] += weights[p]));
      if (age <= skipped) continue;
      const expanded = (p: number): number =>
        farWeights.reduce((total, own, r) => total + own[p] * (age - skipped) ** (-order - r), 0);
      full.forEach(({ stage, back }, p) => (near[stage][age + back] -= expanded(p)));
    }
    // An integral over the newest piece alone also takes in the value at its left end.
    if (!memory && order < 0) near[nodes.length - 1][1] += at ** -order * reciprocalGamma(1 - order);
    return { near, far };
  });

  return (z) => {
    const [x, y] = z;
    const tails = rows[0].far.map((_, r): Complex => {
      const [re, im] = polylogAt(order + r, z);
      return [(re * x + im * y) / (x * x + y * y), (im * x - re * y) / (x * x + y * y)];
    });
    return rows.flatMap(({ near, far }) =>
      near.map((weights, stage) => {
        const total = polynomialAt(weights, x, y);
        far.forEach((table, r) => {
          const factor = polynomialAt(table[stage], x, y);
          total[0] += factor[0] * tails[r][0] - factor[1] * tails[r][1];
          total[1] += factor[0] * tails[r][1] + factor[1] * tails[r][0];
        });
        return total;
      }),
    );
  };
}
