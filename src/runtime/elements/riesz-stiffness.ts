import type { AxisName, Domain } from "../domain.js";
import { SetupError } from "../errors.js";
import { arena, type Arena } from "../kernels/arena.js";
import type { LinearMap } from "../linear/types.js";
import { gamma } from "../special/gamma.js";
import { interaction, kinksOf, type Kink } from "./kinks.js";
import { clearBoundary, meshOf, nextCorner } from "./triangles.js";
import type { EntryVisitor } from "./types.js";

/** One gigabyte. */
const MAX_ENTRIES = 125_000_000;
/** A boundary value counts as zero up to this share of the field's size, plus the rounding of a formula of size 1. */
const ZERO_SHARE = 1e-9;
const ZERO_ROUNDING = 1e-12;

/**
 * The interior nodes, by the lowest height that their hat function reaches. Two nodes interact when their ranges of
 * height overlap, so in this order row k is full from its diagonal on, for starts[k + 1] − starts[k] entries.
 */
function profileOf(domain: Domain, axis: AxisName): { nodes: Int32Array; starts: Float64Array } {
  const { x, y, triangles } = meshOf(domain);
  const across = axis === "x" ? y : x;
  const [low, high] = [across.slice(), across.slice()];
  triangles.forEach((node, corner) => {
    const neighbour = across[triangles[nextCorner(corner)]];
    low[node] = Math.min(low[node], neighbour);
    high[node] = Math.max(high[node], neighbour);
  });
  const nodes = domain.interior.toSorted((a, b) => low[a] - low[b]);
  const starts = new Float64Array(nodes.length + 1);
  nodes.forEach((node, k) => {
    let [inside, outside] = [k, nodes.length];
    while (outside - inside > 1) {
      const middle = (inside + outside) >> 1;
      if (low[nodes[middle]] < high[node]) inside = middle;
      else outside = middle;
    }
    starts[k + 1] = starts[k] + outside - k;
  });
  return { nodes, starts };
}

/** Adds the upper half of scale · Jᵀ W J. W is symmetric with a zero diagonal, so each pair of edges is visited once. */
function assemble(kinks: readonly Kink[], starts: Int32Array, p: number, scale: number, values: Float64Array): void {
  const size = starts.length - 1;
  const [sums, touched, touchedBy] = [new Float64Array(size), new Int32Array(size), new Int32Array(size).fill(-1)];
  for (let e = 0; e < kinks.length; e++) {
    const kink = kinks[e];
    let count = 0;
    for (let other = e + 1; other < kinks.length && kinks[other].low < kink.high; other++) {
      const { nodes, jumps } = kinks[other];
      const weight = interaction(kink, kinks[other], p);
      for (let m = 0; m < nodes.length; m++) {
        const l = nodes[m];
        if (touchedBy[l] !== e) {
          touchedBy[l] = e;
          touched[count++] = l;
          sums[l] = 0;
        }
        sums[l] += weight * jumps[m];
      }
    }
    for (let m = 0; m < kink.nodes.length; m++) {
      const k = kink.nodes[m];
      const jump = scale * kink.jumps[m];
      for (let i = 0; i < count; i++) {
        const l = touched[i];
        values[k <= l ? starts[k] + l - k : starts[l] + k - l] += (k === l ? 2 : 1) * jump * sums[l];
      }
    }
  }
}

/**
 * A = Jᵀ W J / (2 cos(π·order/2) Γ(p)) with p = 4 − order, exactly. J holds the jumps in slope of the hat functions
 * at the edges, and W the `interaction` of two edges.
 */
export class RieszStiffness implements LinearMap {
  readonly kind = "map";
  readonly rows: number;
  readonly columns: number;
  private readonly nodes: Int32Array;
  private readonly memory: Arena<"starts" | "values" | "sorted" | "product">;

  constructor(
    private readonly domain: Domain,
    private readonly axis: AxisName,
    private readonly order: number,
  ) {
    const { nodes, starts } = profileOf(domain, axis);
    if (starts[nodes.length] > MAX_ENTRIES) {
      throw new SetupError(
        `the stiffness of order ${order} in ${axis} would have ${starts[nodes.length]} entries on this mesh, ` +
          `and the limit is ${MAX_ENTRIES}: use a coarser mesh`,
      );
    }
    const rank = new Int32Array(domain.size).fill(-1);
    nodes.forEach((node, k) => (rank[node] = k));
    const p = 4 - order;
    const scale = -1 / (2 * Math.sin((Math.PI * (order - 1)) / 2) * gamma(p));
    this.rows = this.columns = domain.size;
    this.nodes = nodes;
    const size = nodes.length;
    this.memory = arena({ starts: size + 1, values: starts[size], sorted: size, product: size });
    this.memory.starts.set(starts);
    assemble(kinksOf(meshOf(domain), axis, rank), Int32Array.from(starts), p, scale, this.memory.values);
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { nodes } = this;
    const { kernels, starts, values, sorted, product } = this.memory;
    this.requireZeroBoundary(input);
    for (let k = 0; k < nodes.length; k++) sorted[k] = input[nodes[k]];
    product.fill(0);
    kernels.addProfileProduct(
      nodes.length,
      starts.byteOffset,
      values.byteOffset,
      sorted.byteOffset,
      product.byteOffset,
    );
    for (let k = 0; k < nodes.length; k++) output[nodes[k]] = product[k];
    clearBoundary(this.domain, output);
  }

  /** The entries that exceed `cutoff` times the geometric mean of their two diagonal entries. */
  entries(visit: EntryVisitor, cutoff: number): void {
    const { nodes } = this;
    const { values } = this.memory;
    const starts = Int32Array.from(this.memory.starts);
    const roots = new Float64Array(nodes.length).map((_, k) => Math.sqrt(values[starts[k]]));
    for (let k = 0; k < nodes.length; k++) {
      visit(nodes[k], nodes[k], values[starts[k]]);
      for (let entry = starts[k] + 1, l = k + 1; entry < starts[k + 1]; entry++, l++) {
        if (Math.abs(values[entry]) <= cutoff * roots[k] * roots[l]) continue;
        visit(nodes[k], nodes[l], values[entry]);
        visit(nodes[l], nodes[k], values[entry]);
      }
    }
  }

  requireZeroBoundary(field: Float64Array): void {
    const { boundary } = this.domain;
    let largest = 0;
    for (let node = 0; node < field.length; node++) largest = Math.max(largest, Math.abs(field[node]));
    const tolerance = ZERO_SHARE * largest + ZERO_ROUNDING;
    for (let k = 0; k < boundary.length; k++) {
      const node = boundary[k];
      if (!(Math.abs(field[node]) > tolerance)) continue;
      const { x, y } = meshOf(this.domain);
      throw new SetupError(
        `on a mesh, a derivative of order ${this.order} in ${this.axis} needs a field that is zero on the boundary, ` +
          `but it is ${field[node]} at x = ${x[node]}, y = ${y[node]}. Only order 2 takes other values: ` +
          "write `boundary: 0`",
      );
    }
  }
}
