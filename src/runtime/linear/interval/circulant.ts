import { Fft } from "../../kernels/fft.js";
import { groupByChain } from "../chain.js";
import type { Preconditioner } from "../packed.js";
import type { AxisOperator, Factor, LinearProblem, Term } from "../types.js";
import { addScaled, dot, norm } from "../vectors.js";
import { BlockInverter } from "./complex-blocks.js";

interface FrozenChain {
  readonly terms: readonly Term[];
  /** The product of the spectra of its operators, and its root mean square. */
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
  private readonly interior: Float64Array;
  private readonly chains: FrozenChain[];
  private readonly rowScales: Float64Array[];
  private readonly inverter: BlockInverter;
  private readonly size: number;

  constructor({ domain, closures, terms }: LinearProblem) {
    const count = closures.length;
    const size = (this.size = domain.size - 2);
    this.fft = new Fft(size, count * count + 2 * count + 1);
    const free = [...this.fft.buffers];
    this.lines = free.splice(0, count);
    this.rowScales = free.splice(0, count).map((buffer) => buffer.subarray(0, size));
    [this.result, ...this.blocks] = free;
    this.interior = this.result.subarray(0, size);
    this.inverter = new BlockInverter(count);
    this.chains = groupByChain(terms).map((group) => {
      const symbol = this.symbol(group[0].factors);
      return {
        terms: group,
        symbol,
        strength: norm(symbol) / Math.sqrt(symbol.length / 2),
        coefficient: new Float64Array(size),
      };
    });
  }

  update(): void {
    const { rowScales, blocks, size } = this;
    for (const scales of rowScales) scales.fill(0);
    for (const { terms, strength, coefficient } of this.chains) {
      let signed = false;
      coefficient.fill(1);
      for (const factor of terms[0].factors) {
        if (factor.kind !== "diagonal") continue;
        for (let i = 0; i < size; i++) coefficient[i] *= factor.values[i + 1];
        signed = true;
      }
      const magnitude = this.interior;
      magnitude.set(coefficient);
      if (signed) for (let i = 0; i < size; i++) magnitude[i] = Math.abs(magnitude[i]);
      for (const { row, scale } of terms) {
        addScaled(rowScales[row], strength * Math.abs(scale), magnitude);
      }
    }
    for (const scales of rowScales) for (let i = 0; i < size; i++) scales[i] = 1 / (scales[i] || 1);
    for (const block of blocks) block.fill(0);
    for (const { terms, symbol, coefficient } of this.chains) {
      for (const { row, column, scale } of terms) {
        const mean = dot(coefficient, rowScales[row]) / size;
        addScaled(blocks[row * rowScales.length + column], scale * mean, symbol);
      }
    }
    this.inverter.invert(blocks, 2 / this.fft.length, 1e-13);
  }

  readonly apply = (input: Float64Array, output: Float64Array): void => {
    const { fft, lines, blocks, result, size } = this;
    const count = lines.length;
    for (let c = 0; c < count; c++) {
      const line = lines[c].fill(0, size);
      if (count === 1) line.set(input);
      else for (let i = 0, k = c * size; i < size; i++, k++) line[i] = input[k];
      fft.scale(line, this.rowScales[c]);
      fft.forward(line);
    }
    for (let r = 0; r < count; r++) {
      for (let c = 0; c < count; c++) fft.multiply(blocks[r * count + c], lines[c], result, c > 0);
      fft.inverse(result);
      output.set(this.interior, r * size);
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
    column.fill(0)[0] = operator.weight(0);
    for (let k = 1; 2 * k < length; k++) {
      column[k] = operator.weight(-k);
      column[length - k] = -operator.weight(k);
    }
    this.fft.forward(column);
    return column;
  }
}
