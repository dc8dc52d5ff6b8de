import type { Axis, Domain } from "./domain.js";
import { lagrangeWeights } from "./linear/interpolation.js";
import { gaussLegendre } from "./quadrature/gauss.js";

/** Writes the values at one place along an axis: one number, or a whole line across it. */
type Sampler = (place: number, values: Float64Array) => void;

/** Relative to the data: the error that one piece of a cell may add. Across lines, each sample is a whole line. */
const TOLERANCE = { line: 1e-13, withinLine: 1e-10, acrossLines: 1e-7 };
/** A piece whose ends its Gauss points predict this well is smooth, and its rule has about the square of that error. */
const SMOOTH = 1e-7;
const MOST_HALVINGS = 44;
const INSIDE = 1e-12;

/** Averages along one axis, against the cardinal functions of interpolation through `points` nodes. */
class Averager {
  private readonly nodes: ArrayLike<number>;
  private readonly weights: ArrayLike<number>;
  /** The weights of the Gauss points in the value at each end of a piece. */
  private readonly toEnds: Float64Array[];
  /** The cardinal functions at the Gauss points of a whole cell. */
  private readonly wholeShares: Float64Array[];
  private readonly samples: Float64Array[];
  private readonly atEnd: Float64Array;
  private readonly moments: Float64Array;
  private scale = 0;

  constructor(
    private readonly axis: Axis,
    private readonly width: number,
    private readonly points: number,
    private readonly tolerance: number,
    private readonly sample: Sampler,
  ) {
    const { nodes, weights } = gaussLegendre(points / 2 + 3);
    [this.nodes, this.weights] = [nodes, weights];
    this.toEnds = [0, 1].map((end) =>
      Float64Array.from(nodes, (own) =>
        [...nodes].reduce((product, other) => product * (other === own ? 1 : (end - other) / (own - other)), 1),
      ),
    );
    this.wholeShares = Array.from(nodes, (node) => lagrangeWeights(points, points / 2 - 1 + node));
    this.samples = Array.from(nodes, () => new Float64Array(width));
    this.atEnd = new Float64Array(width);
    this.moments = new Float64Array(points * width);
  }

  average(result: Float64Array): void {
    const { width, points, moments } = this;
    const { intervals, periodic, count, from, step, nodes } = this.axis;
    const line = (node: number): Float64Array => result.subarray(node * width, (node + 1) * width);
    result.fill(0);
    for (let cell = 0; cell < intervals; cell++) {
      moments.fill(0);
      this.addPiece(from + cell * step, 0, 1);
      for (let k = 0; k < points; k++) {
        const place = cell + 1 - points / 2 + k;
        const node = periodic ? 1 + ((place + points * intervals) % intervals) : place;
        if (node >= 0 && node < count)
          for (let j = 0; j < width; j++) result[node * width + j] += moments[k * width + j];
      }
    }
    for (let node = 0; node < count; node++) {
      if (periodic && (node === 0 || node === count - 1)) line(node).set(line(node === 0 ? count - 2 : 1));
      else if (!periodic && Math.min(node, count - 1 - node) < points / 2) this.sample(nodes[node], line(node));
    }
  }

  /** Adds ∫ f·L_k dx/h over a part of the cell that begins at `from`, halving it where f is not smooth. */
  private addPiece(from: number, start: number, length: number): void {
    const { nodes, weights, samples, width, points, moments } = this;
    for (let q = 0; q < nodes.length; q++) this.sample(from + (start + nodes[q] * length) * this.axis.step, samples[q]);
    const miss = this.missAtEnds(from, start, length);
    if (miss > SMOOTH * this.scale && miss * length > this.tolerance * this.scale && length > 2 ** -MOST_HALVINGS) {
      this.addPiece(from, start, length / 2);
      return this.addPiece(from, start + length / 2, length / 2);
    }
    for (let q = 0; q < nodes.length; q++) {
      const line = samples[q];
      if (width === 1 && line[0] === 0) continue;
      const shares =
        length === 1 ? this.wholeShares[q] : lagrangeWeights(points, points / 2 - 1 + start + nodes[q] * length);
      for (let k = 0; k < points; k++) {
        const weight = length * weights[q] * shares[k];
        for (let j = 0; j < width; j++) moments[k * width + j] += weight * line[j];
      }
    }
  }

  /** The ends of a piece are sampled too, or a jump beside one of them would go unseen. */
  private missAtEnds(from: number, start: number, length: number): number {
    const { samples, atEnd } = this;
    let miss = 0;
    for (let end = 0; end < 2; end++) {
      const shares = this.toEnds[end];
      const inside = Math.min(INSIDE, length / 100);
      this.sample(from + (end === 0 ? start + inside : start + length - inside) * this.axis.step, atEnd);
      for (let j = 0; j < atEnd.length; j++) {
        let predicted = 0;
        for (let q = 0; q < shares.length; q++) predicted += shares[q] * samples[q][j];
        miss = Math.max(miss, Math.abs(predicted - atEnd[j]));
        this.scale = Math.max(this.scale, Math.min(Math.abs(predicted), Math.abs(atEnd[j])));
      }
    }
    return miss;
  }
}

/**
 * Nodal values whose sums against smooth functions have an error of this order, even where f jumps: the averages of f
 * against the cardinal functions of piecewise Lagrange interpolation. Nodes whose kernel leaves the domain keep f itself.
 */
export function cellAverages(
  { axes: [x, y] }: Domain,
  order: number,
  f: (x: number, y: number) => number,
  result: Float64Array,
): void {
  const points = 2 * Math.ceil(order / 2);
  if (!x) return void (result[0] = f(0, 0));
  if (!y)
    return new Averager(x, 1, points, TOLERANCE.line, (place, values) => void (values[0] = f(place, 0))).average(
      result,
    );
  let lineAt = 0;
  const within = new Averager(
    y,
    1,
    points,
    TOLERANCE.withinLine,
    (place, values) => void (values[0] = f(lineAt, place)),
  );
  const sampleLine: Sampler = (place, line) => {
    lineAt = place;
    within.average(line);
  };
  new Averager(x, y.count, points, TOLERANCE.acrossLines, sampleLine).average(result);
}
