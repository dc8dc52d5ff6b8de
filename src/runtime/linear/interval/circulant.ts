import { Fft } from "../../kernels/fft.js";
import { groupByChain } from "../chain.js";
import type { Preconditioner } from "../packed.js";
import type { AxisOperator, Factor, LinearProblem, Term } from "../types.js";
import { addScaled, vectors } from "../vectors.js";
import { BlockInverter } from "./complex-blocks.js";

interface FrozenChain {
  readonly terms: readonly Term[];
  /** The product of the spectra of its operators, and the largest part of any entry. */
  readonly symbol: Float64Array;
  readonly strength: number;
  /** The product of its diagonals at the interior nodes. */
  readonly coefficient: Float64Array;
}

/**
 * Each row is scaled to size 1, each coefficient is then replaced by its mean, and each operator by Strang's
 * skew-circulant, which leaves one small matrix for each frequency. A skew-circulant has no zero frequency, where the
 * symbol of a derivative vanishes.
 */
export class CirculantPreconditioner implements Preconditioner {
  readonly method = "GMRES with FFT products and a circulant preconditioner";
  private readonly fft: Fft;
  private readonly blocks: Float64Array[];
  private readonly lines: Float64Array[];
  private readonly result: Float64Array;
  private readonly chains: FrozenChain[];
  private readonly rowScales: Float64Array[];
  private readonly inverter: BlockInverter;
  private readonly size: number;

  constructor({ domain, closures, terms }: LinearProblem) {
    const count = closures.length;
    const size = (this.size = domain.size - 2);
    this.fft = new Fft(size, count * count + count + 1);
    [this.result, ...this.lines] = this.fft.buffers.slice(0, count + 1);
    this.blocks = this.fft.buffers.slice(count + 1);
    this.rowScales = vectors(count, size);
    this.inverter = new BlockInverter(count);
    this.chains = groupByChain(terms).map((group) => {
      const symbol = this.symbol(group[0].factors);
      let strength = 0;
      for (let f = 0; f < symbol.length; f++) strength = Math.max(strength, Math.abs(symbol[f]));
      return { terms: group, symbol, strength, coefficient: new Float64Array(size) };
    });
  }

  update(): void {
    const { rowScales, blocks, size } = this;
    for (const scales of rowScales) scales.fill(0);
    for (const { terms, strength, coefficient } of this.chains) {
      coefficient.fill(1);
      for (const factor of terms[0].factors) {
        if (factor.kind === "diagonal") for (let i = 0; i < size; i++) coefficient[i] *= factor.values[i + 1];
      }
      for (const { row, scale } of terms) {
        const scales = rowScales[row];
        for (let i = 0; i < size; i++) scales[i] += strength * Math.abs(scale * coefficient[i]);
      }
    }
    for (const scales of rowScales) for (let i = 0; i < size; i++) scales[i] = 1 / (scales[i] || 1);
    for (const block of blocks) block.fill(0);
    for (const { terms, symbol, coefficient } of this.chains) {
      for (const { row, column, scale } of terms) {
        const scales = rowScales[row];
        let sum = 0;
        for (let i = 0; i < size; i++) sum += scales[i] * coefficient[i];
        addScaled(blocks[row * rowScales.length + column], (scale * sum) / size, symbol);
      }
    }
    this.inverter.invert(blocks, 2 / this.fft.length, 1e-13);
  }

  readonly apply = (input: Float64Array, output: Float64Array): void => {
    const { fft, lines, blocks, result, size } = this;
    const count = lines.length;
    for (let c = 0; c < count; c++) {
      const line = lines[c].fill(0, size);
      const scales = this.rowScales[c];
      for (let i = 0, k = c * size; i < size; i++, k++) line[i] = scales[i] * input[k];
      fft.forward(line);
    }
    for (let r = 0; r < count; r++) {
      for (let c = 0; c < count; c++) fft.multiply(blocks[r * count + c], lines[c], result, c > 0);
      fft.inverse(result);
      for (let i = 0, k = r * size; i < size; i++, k++) output[k] = result[i];
    }
  };

  private symbol(factors: readonly Factor[]): Float64Array {
    const { fft, result } = this;
    result.fill(0).fill(1, 0, fft.length / 2);
    for (const factor of factors) if (factor.kind === "axis") fft.multiply(this.spectrum(factor), result, result);
    return result.slice();
  }

  private spectrum(operator: AxisOperator): Float64Array {
    const { length } = this.fft;
    const column = this.lines[0];
    for (let k = 0; k < length; k++) {
      column[k] = 2 * k === length ? 0 : 2 * k < length ? operator.weight(-k) : -operator.weight(length - k);
    }
    this.fft.forward(column);
    return column;
  }
}
