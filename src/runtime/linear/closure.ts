import type { Axis, Domain } from "../domain.js";
import { RunError, SetupError } from "../errors.js";
import { lagrangeWeights, oneSidedDerivative } from "./interpolation.js";
import type { Closure, Side } from "./types.js";

/** One end of one axis: u[node] = gain·g + Σ values[k]·u[columns[k]]. */
class EndRule {
  readonly node: number;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  private readonly derivative: Float64Array;
  private gain = 0;
  private slope = NaN;
  private value = NaN;

  constructor(
    private readonly axis: Axis,
    end: number,
    readonly side: Side,
    order: number,
  ) {
    const { count, name } = axis;
    const reads = { value: 0, periodic: 1, flux: order, free: order + 1 }[side.kind];
    if (reads > count - 2) {
      const place = `${name} = ${end === 0 ? axis.from : axis.to}`;
      throw new SetupError(`the side ${place} needs a grid of at least ${name}=${reads + 1}, not ${axis.intervals}`);
    }
    const inward = end === 0 ? 1 : -1;
    this.node = end * (count - 1);
    this.columns = Int32Array.from({ length: reads }, (_, k) => this.node + inward * (k + 1));
    if (side.kind === "periodic") this.columns[0] = count - 1 - this.columns[0];
    this.values = side.kind === "flux" ? new Float64Array(reads) : lagrangeWeights(reads, -1);
    this.derivative = oneSidedDerivative(order).map((weight) => (inward * weight) / axis.step);
  }

  /** Solves slope·u′ + value·u = g for the end node, if the coefficients have changed. */
  refresh(): this {
    const { side, derivative, values } = this;
    if (side.kind !== "flux" || (side.slope === this.slope && side.value === this.value)) return this;
    this.gain = 1 / (side.slope * derivative[0] + side.value);
    if (!Number.isFinite(this.gain)) {
      const place = `${this.axis.name} = ${this.axis.nodes[this.node]}`;
      throw new RunError(`the condition at ${place} is singular on this grid: it does not determine the value there`);
    }
    for (let k = 0; k < values.length; k++) values[k] = -this.gain * side.slope * derivative[k + 1];
    this.slope = side.slope;
    this.value = side.value;
    return this;
  }

  /** Completes the line whose node 0 is stored at `start`. */
  complete(field: Float64Array, start: number): void {
    const { columns, values } = this;
    const { stride } = this.axis;
    const target = start + this.node * stride;
    let sum = this.side.kind === "flux" ? this.gain * field[target] : 0;
    for (let k = 0; k < columns.length; k++) sum += values[k] * field[start + columns[k] * stride];
    field[target] = sum;
  }
}

class BoxClosure implements Closure {
  private readonly rules: EndRule[][];

  constructor(
    private readonly axes: readonly Axis[],
    readonly sides: readonly (readonly [Side, Side])[],
    order: number,
  ) {
    this.rules = sides.map((pair, a) => pair.map((side, end) => new EndRule(axes[a], end, side, order)));
  }

  end(axis: number, end: 0 | 1): { columns: Int32Array; values: Float64Array } {
    return this.rules[axis][end].refresh();
  }

  complete(field: Float64Array): void {
    const { axes, sides } = this;
    if (sides.length === 1) this.completeLines(field, 0, 0, 0, 1);
    if (sides.length !== 2) return;
    this.completeLines(field, 1, 1, axes[0].count - 2, axes[0].stride);
    const first = sides[1][0].kind === "value" ? 1 : 0;
    const last = axes[1].count - (sides[1][1].kind === "value" ? 2 : 1);
    this.completeLines(field, 0, first, last, 1);
  }

  private completeLines(field: Float64Array, axis: number, first: number, last: number, spacing: number): void {
    for (let end = 0; end < 2; end++) {
      const rule = this.rules[axis][end];
      if (rule.side.kind === "value") continue;
      rule.refresh();
      for (let line = first; line <= last; line++) rule.complete(field, line * spacing);
    }
  }
}

/** A flux side uses the one-sided derivative of this order of accuracy; a free side, order + 1 interior nodes. */
export function closure(domain: Domain, sides: readonly (readonly [Side, Side])[], order: number): Closure {
  return new BoxClosure(domain.axes, sides, order);
}
