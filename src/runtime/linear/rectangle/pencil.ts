import { norm } from "../vectors.js";
import { blockEigenvectors, blockStarts, schur, unlessSingular } from "./schur.js";
import { Square } from "./square.js";
import { symmetricEigen, transposedProduct } from "./symmetric-eigen.js";
import { Workspace } from "./workspace.js";

/** Past this condition number of an eigenvalue, the orthogonal Schur basis is kept. */
const WORST_CONDITION = 20;

/** Full n×n matrices with forward·B·backward = I and forward·A·backward = form. */
export interface Reduction {
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  /** Upper triangular, but for a 2×2 block at each pair of complex eigenvalues. */
  readonly form: Float64Array;
  /** The form has entries outside its diagonal blocks. */
  readonly coupled: boolean;
}

/** Arithmetic on n×n matrices that live outside the kernels' memory. */
export class Algebra {
  private readonly squares: readonly Square[];

  constructor(readonly n: number) {
    const workspace = new Workspace(0, 0, 3 * (n * n + 8));
    this.squares = [0, 1, 2].map(() => new Square(workspace, n));
  }

  product(left: Float64Array, right: Float64Array): Float64Array {
    const [a, b, c] = this.load(left, right);
    a.multiplyLeft(b.values, c.values, this.n);
    return c.values.slice();
  }

  transposed(matrix: Float64Array): Float64Array {
    const [a, b] = this.load(matrix);
    return b.setTransposed(a).values.slice();
  }

  inverse(matrix: Float64Array): Float64Array | undefined {
    const [a, b] = this.load(matrix);
    return unlessSingular(() => b.setIdentity(false).divideBy(a).values.slice());
  }

  private load(...matrices: Float64Array[]): readonly Square[] {
    matrices.forEach((matrix, k) => this.squares[k].values.set(matrix));
    return this.squares;
  }
}

function isSymmetric(matrix: Float64Array, n: number): boolean {
  const tolerance = (4 * Number.EPSILON * norm(matrix)) / Math.sqrt(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) if (Math.abs(matrix[i * n + j] - matrix[j * n + i]) > tolerance) return false;
  }
  return true;
}

/** The L of sign·B = L·Lᵀ, if that is positive definite. */
function cholesky(b: Float64Array, n: number, sign: number): Float64Array | undefined {
  const l = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    let first = 0;
    while (first < i && b[i * n + first] === 0) first++;
    for (let j = first; j <= i; j++) {
      let sum = sign * b[i * n + j];
      for (let k = first; k < j; k++) sum -= l[i * n + k] * l[j * n + k];
      if (j === i && !(sum > 0)) return undefined;
      l[i * n + j] = j === i ? Math.sqrt(sum) : sum / l[j * (n + 1)];
    }
  }
  return l;
}

function reduceSymmetric(algebra: Algebra, b: Float64Array, a: Float64Array): Reduction | undefined {
  const { n } = algebra;
  const sign = Math.sign(b[0]);
  const factor = isSymmetric(a, n) && isSymmetric(b, n) ? cholesky(b, n, sign) : undefined;
  const inverse = factor && algebra.inverse(factor);
  const eigen = inverse && symmetricEigen(algebra.product(algebra.product(inverse, a), algebra.transposed(inverse)), n);
  if (!inverse || !eigen) return undefined;
  const forward = algebra.product(eigen.vectors, inverse);
  const backward = algebra.transposed(forward);
  if (sign < 0) for (let k = 0; k < forward.length; k++) forward[k] *= -1;
  const form = transposedProduct(n, []);
  eigen.values.forEach((value, i) => (form[i * (n + 1)] = sign * value));
  return { forward, backward, form, coupled: false };
}

/** Takes a Schur form on to its diagonal blocks, if the eigenvectors are well conditioned. */
function decouple(algebra: Algebra, { forward, backward, form }: Reduction): Reduction | undefined {
  const { n } = algebra;
  const rows = blockEigenvectors(form, n);
  if (!rows || !(norm(rows) <= WORST_CONDITION * n)) return undefined;
  const vectors = algebra.transposed(rows);
  const inverse = algebra.inverse(vectors);
  if (!inverse) return undefined;
  for (let k = 0; k < n * n; k += n) {
    if (!(norm(rows.subarray(k, k + n)) * norm(inverse.subarray(k, k + n)) <= WORST_CONDITION)) return undefined;
  }
  const starts = blockStarts(form, n);
  for (let block = 1; block < starts.length; block++) {
    for (let i = starts[block - 1]; i < starts[block]; i++) form.fill(0, i * n + starts[block], (i + 1) * n);
  }
  return {
    forward: algebra.product(inverse, forward),
    backward: algebra.product(backward, vectors),
    form,
    coupled: false,
  };
}

/** Reduces the pencil (B, A), for an invertible B: to diagonal blocks where that is safe, or else to Schur form. */
export function reducePencil(algebra: Algebra, b: Float64Array, a: Float64Array): Reduction | undefined {
  const symmetric = reduceSymmetric(algebra, b, a);
  if (symmetric) return symmetric;
  const inverse = algebra.inverse(b);
  if (!inverse) return undefined;
  const form = algebra.product(inverse, a);
  const basis = schur(form, algebra.n);
  if (!basis) return undefined;
  const reduction = {
    forward: algebra.product(basis, inverse),
    backward: algebra.transposed(basis),
    form,
    coupled: true,
  };
  return decouple(algebra, reduction) ?? reduction;
}
