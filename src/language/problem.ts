import { evaluate, type Values } from "../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import type { Triangulation } from "../runtime/domain.js";
import type { SetupSubject } from "../runtime/errors.js";
import type { Grid } from "../runtime/run.js";
import type { Condition } from "./condition.js";
import type { Span } from "./source.js";
import type { Scalar } from "./tree.js";

export type { Grid };

export type SpaceAxis = Exclude<AxisName, "t">;

/** One side of the domain: u = data; slope·u′ + value·u = data, with u′ along the axis; periodic; or no condition. */
export type BoundaryCondition =
  | { readonly kind: "value"; readonly data: Expr }
  | { readonly kind: "flux"; readonly slope: Expr; readonly value: Expr; readonly data: Expr }
  | { readonly kind: "periodic" | "free" };

/** What a problem says about one field. Each entry is an expression in x, y and t. */
export interface FieldData {
  /** u, u_t and u_tt, to be taken at the start time. */
  readonly start: readonly (Expr | undefined)[];
  readonly history?: Expr;
  readonly exact?: Expr;
  /** The lower and the upper side of each axis in turn. A triangulation has one side. */
  readonly sides: readonly (BoundaryCondition | undefined)[];
}

/** left − right. A field at an earlier time is the call delayed(field, time). */
export interface Equation {
  readonly residual: Expr;
  readonly span?: Span;
}

export const residualsOf = ({ equations }: { readonly equations: readonly Equation[] }): Expr[] =>
  equations.map(({ residual }) => residual);

export interface Problem {
  readonly name: string;
  readonly title?: string;
  readonly axes: readonly SpaceAxis[];
  readonly ranges: Partial<Record<SpaceAxis, readonly [Expr, Expr]>> & { readonly t: readonly [Expr, Expr] };
  readonly mesh?: Triangulation;
  readonly fields: readonly Sym[];
  readonly equations: readonly Equation[];
  readonly data: ReadonlyMap<Sym, FieldData>;
  /** The exact values of the parameters. They stay symbols everywhere else. */
  readonly parameters: ReadonlyMap<Sym, Expr>;
  /** What the parameters must meet for the equations to mean what they do. */
  readonly conditions: readonly Condition[];
  /** The user's names for subexpressions, for generated code. */
  readonly names: ReadonlyMap<Expr, string>;
  readonly defaults: ProblemDefaults;
  readonly warnings: readonly string[];
  readonly span?: Span;
  /** The places to point at, for the faults that only a run finds. */
  readonly spans?: Readonly<Partial<Record<SetupSubject, Span>>>;
}

export interface ProblemDefaults {
  readonly directory: string;
  readonly scheme?: Scalar;
  readonly grid?: Grid;
  readonly accuracy?: number;
}

export const START_KEYS = ["initial", "velocity", "acceleration"] as const;

/** For a problem that names no accuracy. Low orders in space make tight ones slow, so it is looser there. */
export const defaultAccuracy = ({ axes, mesh }: Problem): number => (mesh ? 1e-3 : axes.length > 0 ? 1e-4 : 1e-6);

export function parameterValues({ parameters }: Pick<Problem, "parameters">): Values {
  return new Map([...parameters].map(([symbol, value]) => [symbol.name, evaluate(value)]));
}
