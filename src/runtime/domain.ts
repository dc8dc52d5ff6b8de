import { SetupError } from "./errors.js";

export type AxisName = "x" | "y";

/**
 * A uniform axis. Nodes 1 … count − 2 are interior: the step holds there.
 * A periodic axis has intervals + 2 nodes: node 1 is `from`, and each end node repeats the far interior node.
 */
export interface Axis {
  readonly name: AxisName;
  readonly from: number;
  readonly to: number;
  readonly intervals: number;
  readonly step: number;
  readonly periodic: boolean;
  readonly count: number;
  readonly nodes: Float64Array;
  /** The distance in storage between neighbours: node (i, j) is stored at i·x.stride + j. */
  readonly stride: number;
}

export interface Triangulation {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Three node numbers for each triangle, anticlockwise. */
  readonly triangles: Int32Array;
}

/** Where a field lives: a point (no axes, size 1), an interval, a rectangle, or a triangulation (no axes). */
export interface Domain {
  readonly size: number;
  readonly axes: readonly Axis[];
  readonly mesh?: Triangulation;
  readonly interior: Int32Array;
  readonly boundary: Int32Array;
}

export interface AxisRange {
  from: number;
  to: number;
  intervals: number;
  periodic?: boolean;
}

function uniformAxis(name: AxisName, { from, to, intervals, periodic = false }: AxisRange, stride: number): Axis {
  if (!(to > from)) throw new SetupError(`the range of ${name} is [${from}, ${to}], but it must rise`);
  if (!Number.isInteger(intervals) || intervals < 2) {
    throw new SetupError(`the grid needs a whole number of intervals in ${name}, at least 2, not ${intervals}`);
  }
  const count = intervals + (periodic ? 2 : 1);
  const nodes = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const place = periodic ? (i + intervals - 1) % intervals : i;
    nodes[i] = place === intervals ? to : from + ((to - from) * place) / intervals;
  }
  return { name, from, to, intervals, step: (to - from) / intervals, periodic, count, nodes, stride };
}

/** The product of no, one or two uniform axes. */
export function box(...ranges: AxisRange[]): Domain {
  const [xRange, yRange] = ranges;
  const y = yRange && uniformAxis("y", yRange, 1);
  const x = xRange && uniformAxis("x", xRange, y?.count ?? 1);
  const axes = [x, y].filter((axis) => axis !== undefined);
  const size = axes.reduce((product, axis) => product * axis.count, 1);
  const interior = new Int32Array(axes.reduce((product, axis) => product * (axis.count - 2), 1));
  const boundary = new Int32Array(size - interior.length);
  const [rows, columns] = [x?.count ?? 1, y?.count ?? 1];
  for (let i = 0, inside = 0, outside = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      if ((x && (i === 0 || i === rows - 1)) || (y && (j === 0 || j === columns - 1)))
        boundary[outside++] = i * columns + j;
      else interior[inside++] = i * columns + j;
    }
  }
  return { size, axes, interior, boundary };
}
