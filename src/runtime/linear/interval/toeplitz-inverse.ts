import { Fft } from "../../kernels/fft.js";
import { DenseLU } from "../dense.js";
import { addScaled, setScaled } from "../vectors.js";

/** For each unknown c, the solution whose right side is 1 at the first, or the last, node of equation c. */
export interface EndColumns {
  readonly first: readonly Float64Array[];
  readonly last: readonly Float64Array[];
}

/** φ: what a shifted vector is multiplied by where it wraps round. */
const CORNER = -1 / 3;

/**
 * The inverse B of a block Toeplitz matrix, from its first and last block columns X, Y and block rows V, W.
 * Let Z be the shift with corner φ, C(g) the polynomial in Z with first column g, and S the same for the corner −1.
 * With P = X·X₀⁻¹ and Q = Y·Yₙ⁻¹, the Gohberg-Semencul formula becomes
 *
 *     (φ + 1)·B = C(ZQ)·S(last row W) + C(P)·S(first row V).
 *
 * It also holds for B padded with zeros, so any transform of at least n points serves. And C(g) = D⁻¹·S(Dg)·D for
 * D = diag(|φ|^(j/length)), so one kind of transform does.
 */
export class ToeplitzInverse {
  private readonly fft: Fft;
  /** Spectra by [product][row][column], for the two products of the formula. */
  private readonly inner: Float64Array[][][];
  private readonly outer: Float64Array[][][];
  private readonly inputs: Float64Array[];
  private readonly outputs: Float64Array[];
  private readonly results: Float64Array[];
  private readonly middle: Float64Array;
  private readonly taper: Float64Array;
  private readonly untaper: Float64Array;

  constructor(
    private readonly count: number,
    private readonly size: number,
  ) {
    const fft = (this.fft = new Fft(size, 4 * count * count + 2 * count + 3));
    const free = [...fft.buffers];
    const block = (): Float64Array[][] => Array.from({ length: count }, () => free.splice(0, count));
    [this.inner, this.outer] = [
      [block(), block()],
      [block(), block()],
    ];
    [this.inputs, this.outputs] = [free.splice(0, count), free.splice(0, count)];
    [this.middle, this.taper, this.untaper] = free;
    this.results = this.outputs.map((output) => output.subarray(0, size));
    for (let j = 0; j < fft.length; j++) {
      this.taper[j] = Math.exp((Math.log(-CORNER) * j) / fft.length);
      this.untaper[j] = 1 / this.taper[j];
    }
  }

  /** `swapped` belongs to the matrix with block (r, c) in the place (c, r); reversed, its columns are the rows of B. */
  prepare(columns: EndColumns, swapped: EndColumns): void {
    const { fft, count, size, inner, outer } = this;
    const { length } = fft;
    for (const buffer of [inner, outer].flat(3)) buffer.fill(0);
    this.writeQuotient(columns.last, size - 1, outer[0], true);
    this.writeQuotient(columns.first, 0, outer[1], false);
    for (let r = 0; r < count; r++) {
      for (let c = 0; c < count; c++) {
        const [lastRow, firstRow] = [inner[0][r][c], inner[1][r][c]];
        lastRow.set(swapped.first[r].subarray(c * size, (c + 1) * size), length - size);
        const reversed = swapped.last[r].subarray(c * size, (c + 1) * size);
        firstRow[0] = reversed[size - 1];
        setScaled(firstRow.subarray(length - size + 1), -1, reversed.subarray(0, size - 1));
      }
    }
    for (const buffer of outer.flat(2)) fft.scale(buffer, this.taper);
    for (const buffer of [inner, outer].flat(3)) fft.prepare(buffer);
  }

  /** Six transforms for each unknown. */
  apply(right: Float64Array, solution: Float64Array): void {
    const { fft, count, size, inner, outer, inputs, outputs, middle } = this;
    for (let c = 0; c < count; c++) {
      const input = inputs[c].fill(0, size);
      if (count === 1) input.set(right);
      else for (let i = 0; i < size; i++) input[i] = right[c * size + i];
      fft.forward(input);
    }
    for (let product = 0; product < 2; product++) {
      for (let m = 0; m < count; m++) {
        for (let c = 0; c < count; c++) fft.multiply(inner[product][m][c], inputs[c], middle, c > 0);
        fft.inverse(middle);
        fft.scale(middle, this.taper);
        fft.forward(middle);
        for (let r = 0; r < count; r++) fft.multiply(outer[product][r][m], middle, outputs[r], product + m > 0);
      }
    }
    for (let r = 0; r < count; r++) {
      fft.inverse(outputs[r]);
      fft.scale(outputs[r], this.untaper);
      solution.set(this.results[r], r * size);
    }
  }

  /** Writes (block column)·(its block at `node`)⁻¹/(φ + 1), multiplied by Z if `shifted`. */
  private writeQuotient(
    column: readonly Float64Array[],
    node: number,
    target: Float64Array[][],
    shifted: boolean,
  ): void {
    const { count, size } = this;
    const corner = new DenseLU(count);
    for (let r = 0; r < count; r++)
      for (let c = 0; c < count; c++) corner.matrix[r * count + c] = column[c][r * size + node];
    corner.factor();
    const weights = new Float64Array(count);
    for (let c = 0; c < count; c++) {
      weights.fill(0)[c] = 1 / (CORNER + 1);
      corner.solve(weights);
      for (let r = 0; r < count; r++) {
        const entries = target[r][c];
        const sum = entries.subarray(0, size);
        for (let m = 0; m < count; m++) addScaled(sum, weights[m], column[m].subarray(r * size, (r + 1) * size));
        if (!shifted) continue;
        const wrapped = CORNER * entries[entries.length - 1];
        entries.copyWithin(1, 0)[0] = wrapped;
      }
    }
  }
}
