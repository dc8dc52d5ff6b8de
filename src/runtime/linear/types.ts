import type { Axis, Domain } from "../domain.js";

/** A pointwise factor: one value for each node (or quadrature point), or for each node of `axis` if that is given. */
export interface Diagonal {
  readonly kind: "diagonal";
  readonly values: Float64Array;
  readonly axis?: Axis;
}

/** A count × count matrix that acts along every line of one axis: Toeplitz, apart from rows near the ends. */
export interface AxisOperator {
  readonly kind: "axis";
  readonly axis: Axis;
  /** The Toeplitz weight by which node i reads node i + offset. */
  weight(offset: number): number;
  /** The least and the greatest offset with a weight, cut to the length of the axis. */
  readonly reach: readonly [number, number];
  /** True when every interior row is `weight(column − row)`: no extrapolation and no wrapping. */
  readonly toeplitz: boolean;
  /** The entries of one row, without zeros at either end, extrapolation and wrapping included. */
  row(index: number): { columns: Int32Array; values: Float64Array };
  /** Writes every node of `output`. The two arrays differ. */
  apply(input: Float64Array, output: Float64Array): void;
}

/** Any other matrix, such as those of finite elements. Its two sides may differ in size. */
export interface LinearMap {
  readonly kind: "map";
  readonly rows: number;
  readonly columns: number;
  apply(input: Float64Array, output: Float64Array): void;
}

export type Factor = Diagonal | AxisOperator | LinearMap;

/**
 * What holds at one end of an axis, with g the data: u = g; slope·u′ + value·u = g, where u′ is the derivative along
 * the axis; nothing, so that the value is extrapolated from inside; or the end repeats the far interior node.
 */
export type Side =
  { kind: "value" } | { kind: "flux"; slope: number; value: number } | { kind: "free" } | { kind: "periodic" };

/** Makes the boundary values of one field a function of its interior values and of the data. */
export interface Closure {
  /** The lower and the upper side of each axis. `slope` and `value` may be changed between steps. */
  readonly sides: readonly (readonly [Side, Side])[];
  /** With zero data, the end node of an axis is Σ values[k]·u[columns[k]]. Empty for a side of kind "value". */
  end(axis: number, end: 0 | 1): { columns: Int32Array; values: Float64Array };
  /**
   * On entry the boundary nodes hold the data g, and on return the values. A corner holds the data of a "value" side
   * if it has one, and otherwise that of its x side.
   */
  complete(field: Float64Array): void;
}

/** scale · factors[0] · factors[1] ⋯ applied to the unknown `column`, in the equation `row`. */
export interface Term {
  readonly row: number;
  readonly column: number;
  scale: number;
  readonly factors: readonly Factor[];
}

/** A known array on the right side. The caller may point `values` elsewhere before each solve. */
export interface Known {
  values: Float64Array;
  /** Its contents never change. */
  readonly fixed?: boolean;
  /** It holds what the system's only unknown was this many steps ago; a system is solved once a step. */
  readonly lag?: number;
}

/** scale · factors · known, on the right side of the equation `row`. The scale may change before any solve. */
export interface Source {
  readonly row: number;
  scale: number;
  readonly factors: readonly Factor[];
  readonly known: Known;
}

/** Σ terms = Σ sources at the interior nodes, for as many unknowns as there are closures. */
export interface LinearProblem {
  readonly domain: Domain;
  readonly closures: readonly Closure[];
  readonly terms: readonly Term[];
  readonly sources: readonly Source[];
  /** The scales or diagonals of the terms change at most steps, so a costly factorisation would not pay. */
  readonly varying: boolean;
  /** Use direct evaluation and elimination, without the fast algorithms. */
  readonly plain: boolean;
  /** The relative residual at which an iteration may stop, if not at rounding level. It is read at the first update. */
  tolerance?: number;
}

export interface LinearSystem {
  /** What was chosen, in a few words for the user. */
  readonly method: string;
  /** Reads the terms' scales and diagonals, and the sides. Call it before the first solve and after each change. */
  update(): void;
  /** On entry the boundary nodes of each unknown hold its data, as for `Closure.complete`; the rest is ignored. */
  solve(unknowns: readonly Float64Array[]): void;
}
