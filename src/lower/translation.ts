import type { CalculusSetting } from "../algebra/calculus.js";
import type { Expr } from "../algebra/expr.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import type { ShiftSetting } from "./shift.js";

/** What the formulas of a scheme are translated against. */
export interface Translation extends ShiftSetting {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly calculus: CalculusSetting;
  /** Filled with the scheme's names for what it translates. */
  readonly names: Map<Expr, string>;
}

/** From the names of the scheme to the discrete form. */
export type Translate = (e: Expr) => Expr;
