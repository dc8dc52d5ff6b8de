import type { Expr } from "../../algebra/expr.js";
import { findAll, findCalls, has, X, Y } from "../../algebra/expr.js";
import { finiteStencil } from "../../algebra/generating.js";
import { type Form, isNewest, spaceOperatorOf } from "../../lower/form.js";
import type { Grid } from "../../runtime/run.js";

/** What a step costs beside its nodes, counted in nodes. */
const STEP_OVERHEAD = 40;
/** What a node costs where something is integrated over its elements: data once, an unknown in every step. */
const LOAD_COST = { data: 400, unknown: 150 } as const;
/** What a node costs where each step iterates, or runs through a sum. */
const INNER_LOOP_COST = 20;

/** Whether the matrix of a step is wider than a band and has coefficients that vary, so that it is solved by iteration. */
function needsIteration({ step, problem, unknowns }: Form): boolean {
  const isImplicit = (e: Expr): boolean => findAll(e, isNewest).length > 0;
  const varies = (e: Expr): boolean => has(e, X, Y, ...unknowns.map(({ symbol }) => symbol));
  const operators = findCalls(step, "space").filter(isImplicit).map(spaceOperatorOf);
  const isWide = operators.some(({ generating }) => problem.axes.length > 1 || !finiteStencil(generating));
  const isScaled = (e: Expr): boolean =>
    e.kind === "power" ? isImplicit(e) : e.kind === "product" && isImplicit(e) && e.args.filter(varies).length > 1;
  return isWide && findAll(step, isScaled).length > 0;
}

function nodeCost(form: Form): number {
  const { step, problem, unknowns, time } = form;
  const values = time.nodes.length * Math.max(problem.fields.length, unknowns.length / 2);
  if (findCalls(step, "load").some((e) => has(e, ...problem.fields))) return values * LOAD_COST.unknown;
  return values * (needsIteration(form) || findCalls(step, "sumOver").length > 0 ? INNER_LOOP_COST : 1);
}

/** A rough cost of a run on any grid, in updates of one node by a local stencil. */
export function workModel(form: Form): (grid: Grid) => number {
  const { problem, scheme, step } = form;
  const [perStep, setUp] = [nodeCost(form), findCalls(step, "load").length > 0 ? LOAD_COST.data : 0];
  // An integral over the past reads a share of all the levels in every step.
  const perLevel = findCalls(step, "quadrature").length / 2;
  const runs = (scheme.refinements ?? [1]).reduce((total, factor) => total + factor ** (problem.axes.length + 1), 0);
  return ({ t = 1, x = 0, y = 0 }) =>
    ((problem.mesh?.x.length ?? (x + 1) * (y + 1)) + STEP_OVERHEAD) * (t * (perStep + t * perLevel) + setUp) * runs;
}
