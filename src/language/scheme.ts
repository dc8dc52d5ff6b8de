import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import type { Condition } from "./condition.js";
import type { Equation, SpaceAxis } from "./problem.js";
import type { Source, Span } from "./source.js";

/**
 * A scheme as declared. Its names start with `$`, and the functions of its pattern are opaque calls. Besides the
 * calls of a problem, its expressions hold:
 *
 * - shift(e, axis, offset) and atLevel(e, level), for indices;
 * - apply(operator, e) and lead(operator);
 * - sumTerms(e), over the terms that a sum(…) of the pattern matched, and sumOver(e, k, from, to);
 * - lower(axis) and upper(axis), the ends of a range;
 * - pastOf(e), the argument of a function that may read any earlier time;
 * - load(e), mass(e), stiffness(e, axis, order), average(e, order) and edge(e, axis).
 */
export interface Scheme {
  readonly name: string;
  /** With its options, as a user would ask for it. */
  readonly label: string;
  readonly title?: string;
  readonly citation?: string;
  readonly repairedBy?: string;
  readonly options: ReadonlyMap<string, Expr>;
  readonly pattern: Pattern;
  readonly conditions: readonly Condition[];
  readonly operators: ReadonlyMap<Sym, SchemeOperator>;
  /** Further unknowns, and what each approximates. */
  readonly unknowns: ReadonlyMap<Sym, Equation>;
  readonly step: readonly Equation[];
  readonly start: readonly Start[];
  /** The order claimed on each axis; "exact" claims that there is no error. */
  readonly claims: Partial<Record<AxisName, Expr | "exact">>;
  readonly readsZeroOutside: boolean;
  readonly time: TimeLayout;
  /** The rule that turns an integral over the order of a derivative into a sum of terms. */
  readonly orderRule?: OrderRule;
  /** The factors by which every step is divided, in the runs that Richardson extrapolation combines. */
  readonly refinements?: readonly number[];
  /** Initial data and histories are averaged over cells, by a kernel of this order. */
  readonly smoothing?: number;
  readonly names: ReadonlyMap<Expr, string>;
  readonly spans: ReadonlyMap<Expr, Span>;
  readonly source: Source;
}

export interface Pattern {
  readonly axes: readonly SpaceAxis[];
  readonly fields: readonly Sym[];
  readonly constants: readonly Sym[];
  readonly equations: readonly Equation[];
  /** Whether it lists its fields. It is then first compared with the problem name for name. */
  readonly isNamed: boolean;
}

export interface Start {
  /** The last level for which it stands in. */
  readonly until: Expr;
  readonly equations: readonly Equation[];
}

export type SchemeOperator =
  | { readonly kind: "generating"; readonly axis: AxisName; readonly generating: Expr; readonly span: Span }
  | ({ readonly kind: "interpolant"; readonly of: Expr; readonly span: Span } & Interpolation);

/** Which piecewise polynomial is differentiated, and where. */
export interface Interpolation {
  /** The levels, relative to k, through which the piece from k − 1 to k passes. */
  readonly through: readonly number[];
  /** The value of level k sits at time k + offset. */
  readonly offset: Expr;
  /** The point of evaluation, as a fraction of the newest piece. */
  readonly at: Expr;
  /** The pieces are polynomials in (t − start)^power. */
  readonly power: Expr;
  readonly memory: boolean;
}

export interface TimeLayout {
  /** The shape of an uneven mesh, in MESH_VARIABLE, and the times at which it begins again. */
  readonly mesh?: { readonly shape: Expr; readonly restarts: readonly Expr[] };
  /** The stages of a collocation block, as fractions of the step. Without blocks there is the one stage 1. */
  readonly nodes: readonly number[];
  readonly isBlock: boolean;
  readonly past: PastRule;
  readonly integrals: IntegralRule;
}

export interface PastRule {
  /** Of the interpolant between levels; "block" is the polynomial of a collocation block. */
  readonly degree: number | "block";
  /** Whether the level being solved for takes part. If not, the newest known levels are extrapolated. */
  readonly newest: boolean;
  /** Whether the history is read between levels too. */
  readonly exactHistory: boolean;
}

export type IntegralRule =
  { readonly kind: "left" | "trapezoid" } | { readonly kind: "gauss"; readonly points: number };

/** Σ weights[k]·f(nodes[k]) on [0, 1]. */
export interface OrderRule {
  readonly name: string;
  readonly order: number;
  readonly nodes: readonly Expr[];
  readonly weights: readonly Expr[];
}
