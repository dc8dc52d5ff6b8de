import { add, call, mul } from "../algebra/build.js";
import { evaluate, type Values } from "../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { axisOf, findAll, findCalls, has, HT, isCall, num, ONE, sym, wholeValue, ZERO } from "../algebra/expr.js";
import type { Condition } from "../language/condition.js";
import type { BoundaryCondition, Problem, SpaceAxis } from "../language/problem.js";
import type { Interpolation, Scheme, TimeLayout } from "../language/scheme.js";

/**
 * A scheme applied to a problem: what is audited, and what runs. Each equation is a residual that vanishes at the
 * interior nodes. The level solved for is n, at time t; in a collocation block t is the time of the stage.
 * Unknowns appear only inside these calls:
 *
 * - level(u, k): u at level n + k, and initial(u): u at level 0, or known data at the start time;
 * - past(u, time): u between levels, by the rule of the time layout;
 * - space(e, axis, G, edges): the operator with generating function G along an axis;
 * - memory(e, G, first): Σ_k G_k·e[n − k], back to level `first`;
 * - interpolant(e, k, interpolation, terms): a derivative of the interpolant of e, with weight interpolantLead(…);
 * - quadrature(e, s, from, to): an integral over the past, and sumOver(e, k, from, to);
 * - load(e), and on triangles mass(e) and stiffness(e, axis, order); average(e, order), for known data.
 *
 * On an uneven mesh, meshTime(level) and meshStep(level) give the times and the steps of other levels.
 */
export interface Form {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly values: Values;
  /** The fields, then the further unknowns. */
  readonly unknowns: readonly Unknown[];
  /** The equation that the scheme approximates, for each field. */
  readonly equations: readonly Expr[];
  readonly step: readonly Expr[];
  readonly start: readonly { readonly until: Expr; readonly step: readonly Expr[] }[];
  /** What runs, if the step has terms edge(e, axis) for the nodes next to the ends. `step` is audited without them. */
  readonly stepWithEdges?: readonly Expr[];
  readonly time: TimeLayout;
  readonly conditions: readonly Condition[];
  readonly isGuarded: boolean;
  readonly claims: Partial<Record<AxisName, Expr | "exact">>;
  /** The users' names for subexpressions and for generating functions. */
  readonly names: ReadonlyMap<Expr, string>;
}

export interface Unknown {
  readonly symbol: Sym;
  /** In terms of the fields. A field approximates itself. */
  readonly approximates: Expr;
  /** Level 0, to be taken at the start time; absent where the scheme never reads it. */
  readonly initial?: Expr;
  readonly history?: Expr;
  readonly sides: readonly BoundaryCondition[];
}

export const level = (unknown: Expr, shift: Expr = ZERO): Expr => call("level", unknown, shift);
export const isNewest = (e: Expr): boolean => isCall(e, "level") && e.args[1] === ZERO;

/** Calls whose value at a node depends on other nodes. */
export const SPATIAL: readonly string[] = ["space", "load", "mass", "stiffness", "average"];

export interface SpaceOperator {
  readonly axis: SpaceAxis;
  readonly generating: Expr;
  /** What it reads beyond the ends. */
  readonly outside: "zero" | "extrapolate";
  /** An operator is zero at the end nodes; an index is computed there too. */
  readonly ends: "zero" | "computed";
}

export function space(operand: Expr, axis: Expr, { generating, outside, ends }: Omit<SpaceOperator, "axis">): Expr {
  return operand === ZERO || generating === ZERO
    ? ZERO
    : call("space", operand, axis, generating, sym(`%${outside} ${ends}`));
}

export function spaceOperatorOf({ args: [, axis, generating, edges] }: Expr): SpaceOperator {
  const [outside, ends] = (edges as Sym).name.slice(1).split(" ") as [SpaceOperator["outside"], SpaceOperator["ends"]];
  return { axis: axisOf(axis) as SpaceAxis, generating, outside, ends };
}

/** Σ coefficient × the Caputo derivative of this order; a negative order is an integral. */
export type InterpolantTerms = readonly { readonly coefficient: Expr; readonly order: Expr }[];

export function packInterpolation({ offset, at, power, memory, through }: Interpolation): Expr {
  return call("interpolation", offset, at, power, memory ? ONE : ZERO, ...through.map((k) => num(k)));
}

export function interpolationOf({ args: [offset, at, power, memory, ...through] }: Expr): Interpolation {
  return { offset, at, power, memory: memory === ONE, through: through.map((k) => wholeValue(k)!) };
}

export function packTerms(terms: InterpolantTerms, factor: Expr = ONE): Expr {
  return call("terms", ...terms.flatMap(({ coefficient, order }) => [mul(factor, coefficient), order]));
}

export function termsOfInterpolant({ args }: Expr): InterpolantTerms {
  return args.flatMap((coefficient, k) => (k % 2 === 0 ? [{ coefficient, order: args[k + 1] }] : []));
}

export function durationOf({ problem, values }: Form): number {
  const [start, end] = problem.ranges.t;
  return evaluate(end, values) - evaluate(start, values);
}

export const allEquations = ({ step, start }: Pick<Form, "step" | "start">): Expr[] => [
  ...step,
  ...start.flatMap((entry) => entry.step),
];

/** The shifts of the levels that are read at a lag, which must be whole numbers of steps. */
export const lagShifts = (form: Form): Expr[] =>
  findCalls(allEquations(form), "level").flatMap(({ args }) => (has(args[1], HT) ? [args[1]] : []));

/** The unknowns whose earlier levels are read. */
export function rememberedUnknowns(equations: readonly Expr[]): Set<string> {
  const reads = (e: Expr): boolean =>
    e.kind === "call" &&
    (["initial", "past", "memory", "interpolant"].includes(e.name) || (e.name === "level" && !isNewest(e)));
  return new Set([...add(...findAll(equations, reads).map((e) => call("reads", e.args[0]))).symbols]);
}
