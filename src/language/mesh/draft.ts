import { InputError, type Span } from "../source.js";

export const MAX_NODES = 100_000;
/** Areas and their squares stay within the range of a double. */
const MAX_COORDINATE = 1e50;

/** How the user knows a node or a triangle, and where it is written. */
export interface Place {
  readonly name: string;
  readonly span: Span;
}

/** A mesh as it was read. Its node numbers are in range; nothing else has been checked. */
export interface Draft {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly triangles: Int32Array;
  readonly span: Span;
  node(index: number): Place;
  triangle(index: number): Place;
}

/** A triangulation has fewer than two triangles for each node. */
export function limitCount(count: number, what: "nodes" | "triangles", span: Span): void {
  if (count <= MAX_NODES * (what === "nodes" ? 1 : 2)) return;
  throw new InputError(
    `the mesh has ${count} ${what}, and the limit is ${MAX_NODES} nodes`,
    span,
    "use a coarser mesh",
  );
}

export function limitCoordinate(value: number, span: Span): number {
  if (Math.abs(value) <= MAX_COORDINATE) return value;
  throw new InputError(
    `a number in a mesh must lie between -${MAX_COORDINATE} and ${MAX_COORDINATE}, not ${value}`,
    span,
  );
}

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The value of a plain decimal numeral; undefined for any other text. */
export function numeral(text: string): number | undefined {
  return NUMERAL.test(text) ? Number(text) : undefined;
}
