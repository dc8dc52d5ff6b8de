import { BandedLU } from "./banded.js";
import { DenseLU } from "./dense.js";
import { singularMatrix } from "./pivots.js";
import { RightSide } from "./sources.js";
import type { Diagonal, Factor, LinearProblem, LinearSystem } from "./types.js";
import { vectors } from "./vectors.js";

/** scale · factors at one node, where every factor is a diagonal. */
function coefficient(scale: number, factors: readonly Factor[], node: number): number {
  let product = scale;
  for (let k = 0; k < factors.length; k++) {
    const { values, axis } = factors[k] as Diagonal;
    product *= values[axis ? Math.floor(node / axis.stride) % axis.count : node];
  }
  return product;
}

/** A domain of one node, where terms and sources hold only diagonals. */
export class PointSystem implements LinearSystem {
  readonly method: string;
  private readonly factors: DenseLU;
  private readonly right: Float64Array;

  constructor(private readonly problem: LinearProblem) {
    const size = problem.closures.length;
    this.factors = new DenseLU(size);
    this.right = new Float64Array(size);
    this.method = size === 1 ? "one division" : `dense LU of size ${size}`;
  }

  update(): void {
    const { terms } = this.problem;
    const { matrix, size } = this.factors;
    for (let k = 0; k < matrix.length; k++) matrix[k] = 0;
    for (let k = 0; k < terms.length; k++) {
      const { row, column, scale, factors } = terms[k];
      matrix[row * size + column] += coefficient(scale, factors, 0);
    }
    if (size > 1) this.factors.factor();
    else if (matrix[0] === 0 || !Number.isFinite(matrix[0])) throw singularMatrix(matrix[0]);
  }

  solve(unknowns: readonly Float64Array[]): void {
    const { right } = this;
    const { sources } = this.problem;
    for (let k = 0; k < right.length; k++) right[k] = 0;
    for (let k = 0; k < sources.length; k++) {
      const { row, scale, factors, known } = sources[k];
      if (scale !== 0) right[row] += coefficient(scale, factors, 0) * known.values[0];
    }
    if (right.length > 1) this.factors.solve(right);
    else right[0] /= this.factors.matrix[0];
    for (let k = 0; k < right.length; k++) unknowns[k][0] = right[k];
  }
}

/** Terms that hold only diagonals, on any domain: one small block for each interior node. */
export class PointwiseSystem implements LinearSystem {
  readonly method = "pointwise";
  private readonly right: RightSide;
  private readonly rights: Float64Array[];
  /** The coefficients of a single unknown; for several, their interleaved right sides. */
  private readonly packed: Float64Array;
  private readonly blocks: BandedLU | undefined;

  constructor(private readonly problem: LinearProblem) {
    const { domain, closures } = problem;
    const count = closures.length;
    this.right = new RightSide(problem);
    this.rights = vectors(count, domain.size);
    this.packed = new Float64Array(count * domain.interior.length);
    if (count > 1) this.blocks = new BandedLU(this.packed.length, count - 1, count - 1);
  }

  update(): void {
    const { blocks } = this;
    const { domain, terms, closures } = this.problem;
    const { interior } = domain;
    const entries = (blocks?.entries ?? this.packed).fill(0);
    for (const { row, column, scale, factors } of terms) {
      for (let i = 0, first = 0; i < interior.length; i++, first += closures.length) {
        entries[blocks ? blocks.slot(first + row, first + column) : i] += coefficient(scale, factors, interior[i]);
      }
    }
    if (blocks) return blocks.factor();
    for (let i = 0; i < entries.length; i++) {
      if (entries[i] === 0 || !Number.isFinite(entries[i])) throw singularMatrix(entries[i]);
    }
  }

  solve(unknowns: readonly Float64Array[]): void {
    const { rights, packed, blocks } = this;
    const { domain, closures } = this.problem;
    const { interior } = domain;
    const count = closures.length;
    this.right.assemble(rights);
    if (blocks) {
      for (let c = 0; c < count; c++) {
        for (let i = 0; i < interior.length; i++) packed[i * count + c] = rights[c][interior[i]];
      }
      blocks.solve(packed);
      for (let c = 0; c < count; c++) {
        for (let i = 0; i < interior.length; i++) unknowns[c][interior[i]] = packed[i * count + c];
      }
    } else {
      const unknown = unknowns[0];
      const right = rights[0];
      for (let i = 0; i < interior.length; i++) unknown[interior[i]] = right[interior[i]] / packed[i];
    }
    for (let c = 0; c < count; c++) closures[c].complete(unknowns[c]);
  }
}
