import type { Axis, Domain } from "../domain.js";
import { SetupError } from "../errors.js";
import type { Generating } from "../generating/index.js";
import { lagrangeWeights } from "./interpolation.js";
import type { Product } from "./krylov.js";
import { directProduct, fastProduct, type LineMatrix, type Row } from "./line-products.js";
import type { AxisOperator, Diagonal } from "./types.js";

export interface OperatorOptions {
  /** Values beyond the ends are zero, or lie on the polynomial through the `points` nearest nodes. */
  readonly outside: "zero" | "extrapolate";
  /** The result at the two end nodes. */
  readonly ends: "zero" | "computed";
  readonly points: number;
  /** Apply by direct sums, however long. */
  readonly plain: boolean;
}

/** The weights by rising offset, without zeros at either end. Endless ones are cut to the length of the axis. */
function stencil(generating: Generating, count: number): { first: number; weights: Float64Array } {
  const { lowest, highest } = generating;
  const from = Number.isFinite(lowest) ? lowest : Math.min(1 - count, highest);
  const to = Number.isFinite(highest) ? highest : Math.max(count - 1, from);
  const weights = to < from ? new Float64Array(0) : Float64Array.from(generating.coefficients(from, to)).reverse();
  const start = weights.findIndex((weight) => weight !== 0);
  if (start < 0) return { first: 0, weights: new Float64Array(1) };
  return { first: start - to, weights: weights.slice(start, weights.findLastIndex((weight) => weight !== 0) + 1) };
}

class Convolution implements AxisOperator, LineMatrix {
  readonly kind = "axis";
  readonly reach: readonly [number, number];
  readonly toeplitz: boolean;
  readonly first: number;
  readonly weights: Float64Array;
  private readonly last: number;
  private readonly extrapolates: boolean;
  private product: Product | undefined;

  constructor(
    private readonly domain: Domain,
    readonly axis: Axis,
    generating: Generating,
    private readonly options: OperatorOptions,
  ) {
    const { count, name, periodic } = axis;
    const endless = !Number.isFinite(generating.highest - generating.lowest);
    if (endless && periodic) {
      throw new SetupError(`an operator with endless weights cannot act along ${name}, which is periodic`);
    }
    ({ first: this.first, weights: this.weights } = stencil(generating, count));
    this.last = this.first + this.weights.length - 1;
    const cut = (offset: number): number => Math.max(1 - count, Math.min(count - 1, offset));
    this.reach = [cut(this.first), cut(this.last)];
    const span = Math.max(-this.first, this.last);
    const leavesAxis = span > (options.ends === "zero" ? 1 : 0);
    this.extrapolates = options.outside === "extrapolate" && !endless && !periodic && leavesAxis;
    this.toeplitz = periodic ? span === 0 : !this.extrapolates || span <= 1;
    if (this.extrapolates && options.points > count) {
      const need = `a grid of at least ${name}=${options.points - 1}, not ${axis.intervals}`;
      throw new SetupError(`a stencil reaches past the ends of ${name}, and to extrapolate there it needs ${need}`);
    }
  }

  weight(offset: number): number {
    return offset < this.first || offset > this.last ? 0 : this.weights[offset - this.first];
  }

  regular(index: number): boolean {
    const { count, periodic } = this.axis;
    if ((index === 0 || index === count - 1) && (periodic || this.options.ends === "zero")) return false;
    if (!periodic && !this.extrapolates) return true;
    const margin = periodic ? 1 : 0;
    return index + this.first >= margin && index + this.last < count - margin;
  }

  row(index: number): Row {
    const { count, periodic } = this.axis;
    if (this.regular(index)) {
      const from = Math.max(0, index + this.first);
      const length = Math.max(0, Math.min(count - 1, index + this.last) - from + 1);
      const columns = new Int32Array(length);
      for (let k = 0; k < length; k++) columns[k] = from + k;
      const start = from - index - this.first;
      return { columns, values: this.weights.slice(start, start + length) };
    }
    const entries = new Map<number, number>();
    const add = (column: number, value: number): void => void entries.set(column, (entries.get(column) ?? 0) + value);
    if (periodic || this.options.ends === "computed" || (index > 0 && index < count - 1)) {
      this.weights.forEach((weight, k) => this.read(index + this.first + k, weight, add));
    }
    const columns = Int32Array.from(entries.keys())
      .filter((column) => entries.get(column) !== 0)
      .sort();
    return { columns, values: Float64Array.from(columns, (column) => entries.get(column) ?? 0) };
  }

  apply(input: Float64Array, output: Float64Array): void {
    this.product ??= (this.options.plain ? directProduct : fastProduct)(this, this.domain);
    this.product(input, output);
  }

  /** Expresses weight·u[node] by the nodes that may be read. */
  private read(node: number, weight: number, add: (column: number, value: number) => void): void {
    const { count, intervals, periodic } = this.axis;
    if (periodic) return add(1 + ((((node - 1) % intervals) + intervals) % intervals), weight);
    if (node >= 0 && node < count) return add(node, weight);
    const shares = lagrangeWeights(this.options.points, node < 0 ? node : count - 1 - node);
    shares.forEach((share, k) => add(node < 0 ? k : count - 1 - k, weight * share));
  }
}

/** The coefficient of z^k is the weight at offset −k. It acts on every line of the axis, boundary lines too. */
export function axisOperator(
  domain: Domain,
  axisIndex: number,
  weights: Generating,
  options: OperatorOptions,
): AxisOperator {
  return new Convolution(domain, domain.axes[axisIndex], weights, options);
}

/** `values` is kept, not copied, so the caller may change it. */
export function diagonal(values: Float64Array, axis?: Axis): Diagonal {
  return { kind: "diagonal", values, axis };
}
