import { addScaled, dot, norm } from "../vectors.js";
import { bandOf, lineDot, type AxisMatrix, type Line } from "./axis-matrix.js";

/** A difference this small, beside the numbers that cancelled in it, is rounding error. */
export const CANCELLED = 3e-14;
const PROBES = 3;

/** The coefficients of the least-squares fit to `target`, and the size of what is left, beside what cancelled. */
function project(basis: readonly Float64Array[], target: Float64Array): { fit: Float64Array; left: number } {
  const orthogonal: { vector: Float64Array; recipe: Float64Array }[] = [];
  const reduce = (vector: Float64Array, recipe: Float64Array): void => {
    for (const earlier of [...orthogonal, ...orthogonal]) {
      const share = dot(vector, earlier.vector) / dot(earlier.vector, earlier.vector);
      addScaled(vector, -share, earlier.vector);
      addScaled(recipe, -share, earlier.recipe);
    }
  };
  basis.forEach((member, k) => {
    const [vector, recipe] = [member.slice(), new Float64Array(basis.length).fill(1, k, k + 1)];
    reduce(vector, recipe);
    if (norm(vector) > CANCELLED * norm(member)) orthogonal.push({ vector, recipe });
  });
  const [rest, recipe] = [target.slice(), new Float64Array(basis.length)];
  reduce(rest, recipe);
  const size = recipe.reduce((sum, weight, k) => sum + Math.abs(weight) * norm(basis[k]), norm(target));
  const fit = recipe.map((weight, k) => (Math.abs(weight) * norm(basis[k]) <= 2 * Number.EPSILON * size ? 0 : -weight));
  return { fit, left: size === 0 ? 0 : norm(rest) / size };
}

/** The weights by which `basis` sums to `target`, if it does. A multiple of one member uses no other. */
export function coordinates(basis: readonly Float64Array[], target: Float64Array): Float64Array | undefined {
  for (const [k, member] of basis.entries()) {
    const { fit, left } = project([member], target);
    if (left <= 4 * Number.EPSILON) return new Float64Array(basis.length).fill(fit[0], k, k + 1);
  }
  const { fit, left } = project(basis, target);
  return left <= CANCELLED / 8 ? fit : undefined;
}

/** Products with fixed irregular vectors: the same linear relations hold between them as between the matrices. */
function signature(rows: readonly Line[]): Float64Array {
  const result = new Float64Array(PROBES * rows.length);
  const probe = new Float64Array(rows.length);
  for (let p = 0, seed = 1; p < PROBES; p++) {
    for (let i = 0; i < rows.length; i++) probe[i] = (seed = (seed * 48271 + 12345678) % 2147483647) / 2 ** 30 - 1;
    for (let i = 0; i < rows.length; i++) result[p * rows.length + i] = lineDot(rows[i], probe);
  }
  return result;
}

export interface Member {
  readonly rows: readonly Line[];
  /** The member is scale·rows, with entries of about 1. A power of two, so that scaling is exact. */
  readonly scale: number;
  readonly signature: Float64Array;
  readonly dense: boolean;
  /** Products for each node in applying it: 0 for the identity. */
  readonly cost: number;
}

function member(rows: readonly Line[]): Member {
  const raw = signature(rows);
  const typical = norm(raw) * Math.sqrt(3 / raw.length);
  const identity = rows.every(({ first, values }, i) => first === i && values.length === 1 && values[0] === 1);
  const scale = identity || !(typical > 0 && typical < Infinity) ? 1 : 2 ** -Math.round(Math.log2(typical));
  const { dense, lower, upper } = bandOf(rows.length, [rows]);
  const cost = identity ? 0 : dense ? rows.length + 8 : lower + upper + 1;
  return { rows, scale, signature: raw.map((value) => scale * value), dense, cost };
}

/** A basis for the closed matrices of one axis, chosen from among them, the cheap ones first. */
export class AxisBasis {
  readonly members: Member[] = [];
  readonly coordinates = new Map<AxisMatrix, Float64Array>();

  constructor(
    readonly size: number,
    matrices: readonly AxisMatrix[],
  ) {
    const candidates = matrices.map(({ closed }) => member(closed));
    const chosen: Float64Array[] = [];
    for (let open = candidates.toSorted((a, b) => a.cost - b.cost); open.length > 0;) {
      // A candidate that is nearly spanned already would make the coordinates of the others cancel.
      const distances = open.map(({ signature }) => project(chosen, signature).left);
      const least = 0.2 * Math.max(...distances);
      const next = open.find((_, k) => distances[k] >= least) ?? open[0];
      this.members.push(next);
      chosen.push(next.signature);
      open = open.filter((other) => other !== next && !coordinates(chosen, other.signature));
    }
    candidates.forEach((candidate, k) => {
      const place = this.members.indexOf(candidate);
      const found = place < 0 ? coordinates(chosen, candidate.signature) : undefined;
      const weights = found ?? project(chosen, candidate.signature).fit;
      if (place >= 0) weights.fill(0)[place] = 1;
      this.coordinates.set(
        matrices[k],
        weights.map((weight) => weight / candidate.scale),
      );
    });
  }

  /** The members that have a weight in any of the combinations. */
  used(...combinations: readonly Float64Array[]): Member[] {
    return this.members.filter((_, k) => combinations.some((weights) => weights[k] !== 0));
  }
}
