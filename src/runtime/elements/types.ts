import type { LinearMap } from "../linear/types.js";

/** The quadrature points of a domain, and the maps between them and the nodes. */
export interface Elements {
  readonly size: number;
  readonly x: Float64Array;
  /** Empty on an interval. */
  readonly y: Float64Array;
  /** From nodal values to the values of their interpolant at the points. */
  readonly interpolate: LinearMap;
  /** From the values of f at the points to ∫ f φ_k at the interior nodes, and zero at the boundary nodes. */
  readonly load: LinearMap;
}

/** Receives one entry of a matrix over the nodes. Entries given for the same place add up. */
export type EntryVisitor = (row: number, column: number, value: number) => void;
