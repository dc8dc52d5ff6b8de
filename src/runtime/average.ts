import type { Axis, Domain } from "./domain.js";
import { lagrangeWeights } from "./linear/interpolation.js";
import { gaussLegendre } from "./quadrature/gauss.js";

/** Writes the values at one place along an axis: one number, or a whole line across it. */
type Sampler = (place: number, values: Float64Array) => void;

/** ∫ f(x)·L_k(x) dx/h over one cell, for the `points` Lagrange polynomials L_k around it, by adaptive bisection. */
function cellMoments(
  sample: Sampler,
  width: number,
  points: number,
  tolerance: number,
): (from: number, step: number) => Float64Array {
  const { nodes, weights } = gaussLegendre(points / 2 + 3);
  const values = new Float64Array(width);
  // The ends of a piece are sampled too, or a jump beside one of them would go unseen.
  const toEnds = [0, 1].map((end) =>
    nodes.map((own) =>
      nodes.reduce((product, other) => product * (other === own ? 1 : (end - other) / (own - other)), 1),
    ),
  );
  return (from, step) => {
    const moments = new Float64Array(points * width);
    const visit = (start: number, length: number): void => {
      const samples = nodes.map((node) => (sample(from + (start + node * length) * step, values), values.slice()));
      let [miss, size] = [0, 0];
      toEnds.forEach((shares, end) => {
        sample(from + (start + (end === 0 ? 1e-9 : 1 - 1e-9) * length) * step, values);
        values.forEach((value, j) => {
          miss = Math.max(miss, Math.abs(shares.reduce((total, share, q) => total + share * samples[q][j], -value)));
          size = Math.max(size, Math.abs(value));
        });
      });
      if (miss > 1e-6 * size && length > tolerance) {
        visit(start, length / 2);
        return visit(start + length / 2, length / 2);
      }
      samples.forEach((line, q) => {
        lagrangeWeights(points, points / 2 - 1 + start + nodes[q] * length).forEach((share, k) => {
          for (let j = 0; j < width; j++) moments[k * width + j] += length * weights[q] * share * line[j];
        });
      });
    };
    visit(0, 1);
    return moments;
  };
}

function averageAlong(
  axis: Axis,
  width: number,
  points: number,
  tolerance: number,
  sample: Sampler,
  result: Float64Array,
): void {
  const { intervals, periodic, count, from, step, nodes } = axis;
  const moments = cellMoments(sample, width, points, tolerance);
  const line = (node: number): Float64Array => result.subarray(node * width, (node + 1) * width);
  result.fill(0);
  for (let cell = 0; cell < intervals; cell++) {
    moments(from + cell * step, step).forEach((moment, m) => {
      const place = cell + 1 - points / 2 + Math.floor(m / width);
      const node = periodic ? 1 + ((place + points * intervals) % intervals) : place;
      if (node >= 0 && node < count) result[node * width + (m % width)] += moment;
    });
  }
  for (let node = 0; node < count; node++) {
    if (periodic && (node === 0 || node === count - 1)) line(node).set(line(node === 0 ? count - 2 : 1));
    else if (!periodic && Math.min(node, count - 1 - node) < points / 2) sample(nodes[node], line(node));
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
  if (!x) result[0] = f(0, 0);
  else if (!y) averageAlong(x, 1, points, 1e-13, (place, values) => void (values[0] = f(place, 0)), result);
  else {
    const across: Sampler = (place, line) =>
      averageAlong(y, 1, points, 1e-8, (other, values) => void (values[0] = f(place, other)), line);
    averageAlong(x, y.count, points, 1e-6, across, result);
  }
}
