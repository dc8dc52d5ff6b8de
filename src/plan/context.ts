import type { Expr, Sym } from "../algebra/expr.js";
import type { Form } from "../lower/form.js";
import type { Builder } from "./builder.js";
import type { Geometry } from "./geometry.js";
import type { Loops } from "./loops.js";

/** What the planner needs from the analysis. */
export interface Orders {
  /** The order that boundary rows must keep. */
  readonly space: number;
  /** The powers of the step that Richardson extrapolation removes. */
  readonly errorPowers?: readonly Expr[];
}

/** A part of the step, for the user: its kind, and the algorithm if the runtime chooses one. */
export interface Method {
  readonly label: string;
  readonly kind: string;
  readonly choice?: Expr;
}

/** What every pass of the planner shares. */
export interface Context {
  readonly form: Form;
  readonly orders: Orders;
  readonly builder: Builder;
  readonly geometry: Geometry;
  readonly loops: Loops;
  /** The runtime's time mesh. */
  readonly times: Sym;
  /** The runtime's Levels, for each unknown. */
  readonly levels: Map<Expr, Sym>;
  readonly methods: Method[];
  /** The variables that hold the leading weights of interpolants. */
  readonly leadWeights: Set<Expr>;
}
