import type { Domain } from "../../domain.js";
import { addScaled, norm } from "../vectors.js";
import { Algebra, reducePencil, type Reduction } from "./pencil.js";
import { blockStarts } from "./schur.js";
import type { Separation } from "./separation.js";
import type { AxisBasis } from "./span.js";
import { Square } from "./square.js";
import { Echelon } from "./table.js";
import { Workspace } from "./workspace.js";

/** Directions (c, s) in the plane of two matrices, in which to look for a well-conditioned one. */
const TURNS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;
const GOOD_CONDITION = 4;
const REMEMBERED = 4;

/** The reduction of the pencil B = c·E₀ + s·E₁, A = c·E₁ − s·E₀, where E are the rows of an echelon form. */
interface Modes extends Reduction {
  readonly turn: readonly [number, number];
  readonly split: boolean;
}

/** Start steps share their matrices with the main step, and x often shares them with y. */
const remembered = new WeakMap<Domain, { signature: Float64Array; modes: Modes | undefined }[]>();

function block(square: Square, start: number, length: number): Float64Array {
  const values = new Float64Array(length * length);
  for (let i = 0, from = start * (square.size + 1); i < length; i++, from += square.size) {
    values.set(square.values.subarray(from, from + length), i * length);
  }
  return values;
}

function blockDiagonal(size: number, algebras: readonly Algebra[], blocks: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(size * size);
  let corner = 0;
  algebras.forEach(({ n }, k) => {
    for (let i = 0; i < n; i++) whole.set(blocks[k].subarray(i * n, (i + 1) * n), corner + i * size);
    corner += n * (size + 1);
  });
  return whole;
}

function blend(c: number, first: Float64Array, s: number, second: Float64Array): Float64Array {
  const sum = first.map((value) => c * value);
  addScaled(sum, s, second);
  return sum;
}

function findModes({ size, members }: AxisBasis, rows: readonly Float64Array[]): Modes | undefined {
  const workspace = new Workspace(0, 0, 3 * (size * size + 8));
  const wholes = rows.map((weights) => new Square(workspace, size).assemble(members, weights));
  const split = wholes.every((whole) => whole.isCentrosymmetric());
  const algebras = (split ? [(size + 1) >> 1, size >> 1] : [size]).map((n) => new Algebra(n));
  const folded = new Square(workspace, size);
  const [first, second] = wholes.map((whole) => {
    folded.setFolded(whole, split);
    return algebras.map(({ n }, k) => block(folded, k * algebras[0].n, n));
  });
  const condition = ([c, s]: readonly [number, number]): number =>
    Math.max(
      ...algebras.map((algebra, k) => {
        const matrix = blend(c, first[k], s, second[k]);
        const inverse = algebra.inverse(matrix);
        return inverse ? (Math.max(norm(matrix), norm(first[k])) * norm(inverse)) / algebra.n : Infinity;
      }),
    );
  let [turn, best]: [readonly [number, number], number] = [TURNS[0], Infinity];
  for (const candidate of TURNS) {
    const value = best <= GOOD_CONDITION ? Infinity : condition(candidate);
    if (value < best) [turn, best] = [candidate, value];
  }
  const [c, s] = turn;
  const parts = algebras
    .map((algebra, k) => reducePencil(algebra, blend(c, first[k], s, second[k]), blend(-s, first[k], c, second[k])))
    .filter((part) => part !== undefined);
  if (parts.length < algebras.length) return undefined;
  const [forward, backward, form] = (["forward", "backward", "form"] as const).map((name) =>
    blockDiagonal(
      size,
      algebras,
      parts.map((part) => part[name]),
    ),
  );
  return { forward, backward, form, coupled: parts.some(({ coupled }) => coupled), turn, split };
}

function rememberedModes(domain: Domain, basis: AxisBasis, rows: readonly Float64Array[]): Modes | undefined {
  const { length } = basis.members[0].signature;
  const signature = new Float64Array(2 * length);
  rows.forEach((weights, r) => {
    const part = signature.subarray(r * length, (r + 1) * length);
    basis.members.forEach((member, k) => addScaled(part, weights[k], member.signature));
  });
  const list = remembered.get(domain) ?? [];
  const found = list.find(
    (entry) => entry.signature.length === signature.length && entry.signature.every((v, k) => v === signature[k]),
  );
  if (found) return found.modes;
  const modes = findModes(basis, rows);
  remembered.set(domain, [{ signature, modes }, ...list].slice(0, REMEMBERED));
  return modes;
}

/** The matrices that the left side holds along one axis, if they span no more than a plane. */
export function planeOf({ tables }: Separation, axis: number): Echelon | undefined {
  const plane = new Echelon(tables.flat().flatMap((table) => table.along(axis)));
  return plane.rows.length <= 2 ? plane : undefined;
}

/** A change of basis along one axis that turns each matrix of a plane into α·I + β·form. */
export class AxisModes {
  readonly form: Square;
  readonly coupled: boolean;
  /** Where the diagonal blocks of the form start, and then its size. */
  readonly starts: Int32Array;
  /** shares[0] and shares[1] take α and β from the coordinates of a matrix of the plane. */
  readonly shares: readonly Float64Array[];
  /** Stored transposed if they are to act on the right. */
  readonly forward: Square;
  readonly backward: Square;

  static find(
    workspace: Workspace,
    separation: Separation,
    axis: number,
    plane: Echelon,
    transposed: boolean,
  ): AxisModes | undefined {
    const basis = separation.bases[axis];
    // Members are in order of cost, so a mass matrix comes first.
    const order = plane.pivots.map((_, r) => r).sort((a, b) => plane.pivots[a] - plane.pivots[b]);
    const rows = [0, 1].map((r) => plane.rows[order[r]] ?? new Float64Array(basis.members.length));
    const modes = rememberedModes(separation.problem.domain, basis, rows);
    const pivots = order.map((r) => plane.pivots[r]);
    return modes && new AxisModes(workspace, basis, modes, pivots, transposed, plane, axis);
  }

  private constructor(
    workspace: Workspace,
    { size, members }: AxisBasis,
    modes: Modes,
    pivots: readonly number[],
    transposed: boolean,
    private readonly plane: Echelon,
    readonly axis: number,
  ) {
    const { split, turn } = modes;
    this.form = new Square(workspace, size);
    [this.forward, this.backward] = [modes.forward, modes.backward].map((values) => {
      const square = new Square(workspace, size);
      return transposed ? square.setTransposed(this.form.set({ values, split })) : square.set({ values, split });
    });
    this.form.set({ values: modes.form, split });
    this.coupled = modes.coupled;
    this.starts = Int32Array.from(blockStarts(modes.form, size));
    const [c, s] = turn;
    this.shares = [turn, [-s, c]].map((direction) => {
      const weights = new Float64Array(members.length);
      pivots.forEach((pivot, r) => (weights[pivot] = direction[r] / (c * c + s * s)));
      return weights;
    });
  }

  /** Whether the left side still lies in the plane. */
  suits({ tables }: Separation): boolean {
    for (const row of tables) for (const table of row) if (!this.plane.holds(table, this.axis)) return false;
    return true;
  }
}
