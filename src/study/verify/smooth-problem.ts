import { add, mul, sum } from "../../algebra/build.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { AlgebraError } from "../../algebra/errors.js";
import { decimal, HALF, has, ONE, ZERO } from "../../algebra/expr.js";
import { format } from "../../algebra/format.js";
import type { ByAxis } from "../../api/types.js";
import type { FieldData, Problem, SpaceAxis } from "../../language/problem.js";
import type { Scheme } from "../../language/scheme.js";
import type { Form } from "../../lower/form.js";
import { lower } from "../../lower/lower.js";
import { SchemeMismatch } from "../../lower/match.js";
import { openedTerms } from "../../lower/terms.js";
import { ordersBySide } from "../../lower/unknown-data.js";
import { shortened } from "./duration.js";
import { modeOf } from "./mode.js";
import { bump, onset, periodic, type Profile, wave } from "./profiles.js";
import { assumesZeroEnds, hasMemory, startsAtRest, timeOrder } from "./smoothness.js";
import { withData, withSolution } from "./with-solution.js";

export interface SmoothProblem {
  readonly problem: Problem;
  /** Where the solution of `problem` is steady: one that moves, on which to measure the order in time. */
  readonly moving?: Problem;
  /** How it was made. */
  readonly notes: readonly string[];
}

export interface Demands {
  /** The orders that the solution must be smooth enough to show. */
  readonly orders: ByAxis<number>;
  /** Zero boundary data, also where the scheme does not assume them. */
  readonly zeroEnds?: boolean;
  /** A solution that does not change in time, if the scheme's assumptions allow one. */
  readonly atRest?: boolean;
}

/** The equations without their sources, and a triangulation replaced by the rectangle around it. */
function bare(problem: Problem): Problem {
  const { fields, mesh } = problem;
  const equations = problem.equations.map(({ residual, span }) => ({
    residual: sum(openedTerms(residual, fields).filter((term) => has(term, ...fields))),
    span,
  }));
  const title = problem.title && `${problem.title}, with a manufactured solution`;
  const changed = { ...problem, title, equations, defaults: { directory: problem.defaults.directory } };
  const zeros = fields.map(() => ZERO);
  if (!mesh) return withData(changed, zeros);
  const [x, y] = [mesh.x, mesh.y].map((places) => {
    const sorted = places.toSorted();
    return [decimal(sorted[0]), decimal(sorted.at(-1)!)] as const;
  });
  const data: FieldData = { start: [], sides: Array(4).fill({ kind: "value", data: ZERO }) };
  const ranges = { t: problem.ranges.t, x, y };
  return withData({ ...changed, mesh: undefined, ranges, data: new Map(fields.map((field) => [field, data])) }, zeros);
}

function withPeriodicSides(problem: Problem): Problem {
  const sides = problem.axes.flatMap(() => [0, 1].map(() => ({ kind: "periodic" as const })));
  return { ...problem, data: new Map([...problem.data].map(([field, data]) => [field, { ...data, sides }])) };
}

/** The form of the problem that `make` gives, if it can be made and the scheme takes it. */
function taken(make: () => Problem | undefined, scheme: Scheme): Form | undefined {
  try {
    const problem = make();
    return problem && lower(problem, scheme);
  } catch (error) {
    if (error instanceof SchemeMismatch || error instanceof AlgebraError) return undefined;
    throw error;
  }
}

/** Values given where pure transport leaves the domain make a layer there, so such a problem is closed on itself. */
function withoutOutflow(form: Form): Form {
  const { problem, scheme, unknowns } = form;
  const highest = Math.max(0, ...problem.fields.flatMap((field) => ordersBySide(problem, field, form)));
  const isOverdetermined = highest === 1 && unknowns[0].sides.every(({ kind }) => kind === "value");
  return (isOverdetermined && taken(() => withPeriodicSides(problem), scheme)) || form;
}

const solutionText = ({ fields, data }: Problem): string =>
  fields.map((field) => `${field.name} = ${format(data.get(field)!.exact!)}`).join(", ");

/**
 * The problem with other sources and data, so that its solution is smooth in the audit's sense: whatever an infinite
 * operator acts on stays smooth when it is continued by zero. Within that, no boundary or initial value is zero.
 */
export function smoothProblem(given: Problem, scheme: Scheme, demands: Demands): SmoothProblem {
  const { orders, zeroEnds = false, atRest = false } = demands;
  const form = withoutOutflow(lower(shortened(bare(given), scheme), scheme));
  const base = form.problem;
  const { fields, axes, ranges } = base;
  const remembers = hasMemory(form);
  const sampled = (profile: Profile, axis: AxisName, seed: number): Expr =>
    profile(axis, ranges, (orders[axis] ?? 2) + (profile === onset ? timeOrder(form) - 1 : 0), seed);
  const profileOn = (axis: SpaceAxis): Profile => {
    if (base.data.get(fields[0])!.sides[2 * axes.indexOf(axis)]?.kind === "periodic") return periodic;
    return zeroEnds || assumesZeroEnds(form, axis) ? bump : wave;
  };
  const shape = (seed: number, choose = profileOn): Expr =>
    mul(...axes.map((axis, k) => sampled(choose(axis), axis, seed + k)));
  const steady = fields.map((_, k) => mul(HALF, shape(k + 2)));
  const courses = fields.map((_, k) => sampled(remembers ? onset : wave, "t", k));
  const moving = courses.map((course, k) => mul(course, shape(k)));
  const whole = moving.map((part, k) => add(part, steady[k]));
  const notes = [
    ...(given.mesh ? ["The manufactured problem is set on the rectangle around the triangulation."] : []),
    ...(ranges.t[1] === given.ranges.t[1] ? [] : [`The manufactured problem ends at t = ${format(ranges.t[1])}.`]),
  ];
  const made = ({ problem }: Form, how: string): SmoothProblem => ({
    problem,
    notes: [...notes, `${how} ${solutionText(problem)}.`],
  });

  for (const exact of [atRest ? steady : whole, moving]) {
    const forced = taken(() => withSolution(base, exact), scheme);
    if (forced && (exact === moving || startsAtRest(forced)))
      return made(forced, "The source and the data are made for the solution");
  }

  const hasFreeEnds = axes.every((axis) => profileOn(axis) !== bump);
  const mode = remembers || !hasFreeEnds ? undefined : modeOf(base);
  for (const part of mode ? [steady, courses, [ZERO]] : []) {
    const modal = taken(() => withSolution(base, part, mode), scheme);
    if (modal) return made(modal, "The scheme takes no general source, so the solution is built on a mode:");
  }

  const resting = axes.length > 0 ? taken(() => withSolution(base, steady), scheme) : undefined;
  const unsolved = (problem: Problem, how: string): SmoothProblem => ({
    problem,
    notes: [...notes, `The scheme takes no general source and the equation has no mode, so ${how}.`],
  });
  if (resting) {
    const displaced = steady.map((part) => mul(decimal(3), part));
    const how = "The scheme takes only a steady source. The order in t is measured from other initial data; those in";
    return { ...made(resting, `${how} space on the solution`), moving: withData(resting.problem, displaced) };
  }
  if (remembers && hasFreeEnds && axes.length > 0)
    return unsolved(withData(base, moving), "the solution is driven by its boundary data");
  const waves = fields.map((_, k) => shape(k, () => periodic));
  const around = hasFreeEnds && axes.length > 0 && taken(() => withData(withPeriodicSides(base), waves), scheme);
  if (around) return unsolved(around.problem, "the problem is a periodic one, with no known solution");
  const humps = fields.map((_, k) => (axes.length > 0 ? shape(k, () => bump) : ONE));
  return unsolved(withData(base, humps), "only the data are smooth: the solution need not be");
}
