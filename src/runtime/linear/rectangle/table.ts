import { CANCELLED } from "./span.js";

/** A Kronecker product X⊗Y, by the coordinates of its two matrices. */
export interface Pair {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Σ entry(a, b)·X_a⊗Y_b over the members of two bases. */
export class Table {
  readonly entries: Float64Array;
  /** The sum of the sizes of all that went into each entry. */
  private readonly sizes: Float64Array;

  constructor(
    readonly p: number,
    readonly q: number,
  ) {
    this.entries = new Float64Array(p * q);
    this.sizes = new Float64Array(p * q);
  }

  clear(): void {
    this.entries.fill(0);
    this.sizes.fill(0);
  }

  isZero(): boolean {
    for (let k = 0; k < this.entries.length; k++) if (this.entries[k] !== 0) return false;
    return true;
  }

  add(scale: number, { x, y }: Pair): void {
    if (scale === 0) return;
    for (let a = 0; a < this.p; a++)
      for (let b = 0; b < this.q; b++) this.addEntry(a * this.q + b, scale * x[a] * y[b]);
  }

  /** An entry that cancels becomes exactly zero. */
  addEntry(k: number, value: number): void {
    const { entries, sizes } = this;
    sizes[k] += Math.abs(value);
    entries[k] += value;
    if (Math.abs(entries[k]) < 8 * Number.EPSILON * sizes[k]) entries[k] = 0;
  }

  /** Σ x[a]·entry(a, b)·y[b] */
  contract(x: Float64Array, y: Float64Array): number {
    let sum = 0;
    for (let a = 0; a < this.p; a++) for (let b = 0; b < this.q; b++) sum += x[a] * this.entries[a * this.q + b] * y[b];
    return sum;
  }

  /** The matrices of one axis that go with each member of the other. */
  along(axis: number): Float64Array[] {
    const { entries, p, q } = this;
    const column = (b: number): Float64Array => new Float64Array(p).map((_, a) => entries[a * q + b]);
    const row = (a: number): Float64Array => entries.slice(a * q, (a + 1) * q);
    return Array.from({ length: axis === 0 ? q : p }, (_, k) => (axis === 0 ? column(k) : row(k)));
  }

  /** Writes a pair whose product is the table, if its rank is at most 1. */
  factorInto({ x, y }: Pair): boolean {
    const { entries, p, q } = this;
    let pivot = 0;
    for (let k = 1; k < entries.length; k++) if (Math.abs(entries[k]) > Math.abs(entries[pivot])) pivot = k;
    const column = pivot % q;
    for (let a = 0; a < p; a++) x[a] = entries[a * q + column];
    for (let b = 0; b < q; b++) y[b] = entries[pivot] === 0 ? 0 : entries[pivot - column + b] / entries[pivot];
    for (let k = 0; k < entries.length; k++) {
      const product = x[Math.floor(k / q)] * y[k % q];
      if (Math.abs(entries[k] - product) > CANCELLED * Math.max(this.sizes[k], Math.abs(product))) return false;
    }
    return true;
  }
}

/** A subspace in reduced echelon form: the coordinates of a vector in it are its entries at the pivots. */
export class Echelon {
  readonly rows: Float64Array[] = [];
  readonly pivots: number[] = [];

  constructor(vectors: readonly Float64Array[]) {
    for (const vector of vectors) {
      const rest = vector.map((_, k) => this.remainder(vector, 0, 1, k));
      const pivot = rest.reduce((best, value, k) => (Math.abs(value) > Math.abs(rest[best]) ? k : best), 0);
      if (rest[pivot] === 0) continue;
      const row = rest.map((value) => value / rest[pivot]);
      this.rows.forEach((earlier, r) => {
        this.rows[r] = earlier.map((value, k) => difference(value, earlier[pivot] * row[k], Math.abs(value)));
      });
      this.rows.push(row);
      this.pivots.push(pivot);
    }
  }

  /** Whether it holds every matrix that the table has along the axis. */
  holds({ entries, p, q }: Table, axis: number): boolean {
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < q; b++) {
        const rest = axis === 0 ? this.remainder(entries, b, q, a) : this.remainder(entries, a * q, 1, b);
        if (rest !== 0) return false;
      }
    }
    return true;
  }

  /** Entry k of what the subspace leaves of the vector stored from `start` with this stride. */
  private remainder(vector: Float64Array, start: number, stride: number, k: number): number {
    let sum = 0;
    let size = 0;
    for (let r = 0; r < this.rows.length; r++) {
      const part = vector[start + this.pivots[r] * stride] * this.rows[r][k];
      sum += part;
      size += Math.abs(part);
    }
    return difference(vector[start + k * stride], sum, size);
  }
}

function difference(a: number, b: number, size: number): number {
  return Math.abs(a - b) <= CANCELLED * size ? 0 : a - b;
}
