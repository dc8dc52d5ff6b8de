import { attempt } from "../algebra/attempt.js";
import { evaluateCalculus, isDerivative } from "../algebra/calculus.js";
import { sampleValue } from "../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { AXIS, findAll, findCalls, has, isCall, ONE, T, termsOf, ZERO } from "../algebra/expr.js";
import { expand, replace, rewrite } from "../algebra/rewrite.js";
import { breaksOf, readsPast } from "../compose/breaks.js";
import { startsAtZero, switchesIn } from "../compose/roughness.js";
import {
  fractionalTerms,
  highestOrder,
  histories,
  pointsOf,
  scattered,
  splitSource,
  startData,
} from "../compose/survey.js";
import { type Problem, residualsOf, type SpaceAxis } from "../language/problem.js";
import { allEquations, type Form, interpolationOf } from "../lower/form.js";
import { toDigits } from "./digits.js";

/** A reason why the solution is not smooth along an axis, and the order that an even grid can then reach at most. */
export interface Loss {
  readonly axis: AxisName;
  readonly cause: string;
  /** At a fixed distance from the trouble, and at the nodes next to it. */
  readonly order: number;
  readonly nearby: number;
  /** Whether the trouble lies inside the range of an axis in space. */
  readonly isInside?: boolean;
  /** Whether it is carried along the axis, and not smoothed. */
  readonly moves?: boolean;
}

const SCAN_POINTS = 256;

const exactSolutions = ({ data }: Problem): Expr[] | undefined => {
  const all = [...data.values()].map(({ exact }) => exact);
  return all.every((exact) => exact !== undefined) ? all : undefined;
};

/** The least power that is not whole, of anything in the expressions that vanishes at this end of an axis. */
function leastPower(parts: readonly Expr[], axis: AxisName, end: 0 | 1, problem: Problem): number {
  const pointAt = pointsOf(problem);
  const point = pointAt({ [axis]: end });
  const isRoot = (e: Expr): boolean =>
    e.kind === "power" && has(e.args[0], AXIS[axis]) && Math.abs(sampleValue(e.args[0], point)) < 1e-12;
  const powers = findAll(parts.map(expand), isRoot).map(({ args }) => sampleValue(args[1], point));
  return Math.min(...powers.filter((power) => Math.abs(power - Math.round(power)) > 1e-9));
}

/** Whether the terms without a derivative in time cancel on the initial data, so that nothing drives the start. */
function isStartUndriven(residual: Expr, problem: Problem, { values }: Form): boolean {
  const onData = rewrite(residual, (e) => {
    const own = problem.data.get((isCall(e, "delayed") ? e.args[0] : e) as Sym);
    if (!own) return isDerivative(e) && e.args[1] === T ? ZERO : undefined;
    return e.kind === "symbol" ? (own.start[0] ?? ZERO) : replace(own.history ?? own.start[0] ?? ZERO, T, e.args[1]);
  });
  const cancels = attempt(() => {
    const terms = termsOf(evaluateCalculus(onData, { ranges: problem.ranges, values, assume: () => {} }));
    const pointAt = pointsOf(problem);
    return scattered(5).every((place) => {
      const sizes = terms.map((term) => sampleValue(term, pointAt({ ...place, t: 0 })));
      return Math.abs(sizes.reduce((a, b) => a + b, 0)) <= 1e-9 * Math.max(0, ...sizes.map(Math.abs));
    });
  });
  return cancels ?? false;
}

/** In an equation of order a, a term t^p of the solution leaves the order 1 + p − a at later times. */
function startLosses(form: Form): Loss[] {
  const { problem, values, time } = form;
  const inPowers = findCalls(allEquations(form), "interpolant").some(
    ({ args }) => interpolationOf(args[2]).power !== ONE,
  );
  if (time.mesh || inPowers) return [];
  const exact = exactSolutions(problem);
  return residualsOf(problem).flatMap((residual) => {
    const top = highestOrder(residual, problem.fields, "t", values);
    const fractional = fractionalTerms(problem, ["t"]).filter(
      (e) => findAll(residual, (part) => part === e).length > 0,
    );
    const powerFrom = (e: Expr): number => {
      const order = sampleValue(e.args[2], values);
      if (isCall(e, "rl") && order < top && !startsAtZero(e.args[0], problem)) return top - order;
      return isStartUndriven(residual, problem, form) ? Infinity : Number.isInteger(top) ? 2 * top - order : top;
    };
    const power = exact ? leastPower(exact, "t", 0, problem) : Math.min(...fractional.map(powerFrom));
    const order = 1 + power - top;
    const cause = `the solution starts like t^${toDigits(power)}`;
    return Number.isFinite(order) ? [{ axis: "t" as const, cause, order, nearby: order }] : [];
  });
}

function breakLosses({ problem, values, time, start }: Form): Loss[] {
  // A start that lasts a stretch of time is there to pass the first breaks.
  if (start.some(({ until }) => until.kind !== "number")) return [];
  const exact = exactSolutions(problem);
  if (time.mesh?.restarts.length || (exact && !switchesIn(exact, problem).some(({ level }) => has(level, T))))
    return [];
  const top = Math.max(...residualsOf(problem).map((residual) => highestOrder(residual, problem.fields, "t", values)));
  return breaksOf(problem, Infinity, 1).map(({ value, power }) => {
    const order = Math.max(1, 1 + power - top);
    const cause = `a lag or a switch in the data makes the solution lose smoothness at t = ${toDigits(value)}`;
    return { axis: "t", cause, order, nearby: order };
  });
}

/** 1 if the data jump inside the range of an axis, 2 if they switch there without a jump, and else ∞. */
function orderLeftBy(data: Expr, axis: AxisName, problem: Problem): number {
  const pointAt = pointsOf(problem);
  const levels = switchesIn([data], problem).filter(({ level }) => has(level, AXIS[axis]));
  const orders = levels.flatMap(({ level }) =>
    scattered(problem.axes.length > 1 ? 6 : 1).flatMap((place) => {
      const at = (e: Expr, fraction: number): number => sampleValue(e, pointAt({ ...place, [axis]: fraction }));
      const fractions = Array.from({ length: SCAN_POINTS }, (_, k) => (k + 0.5) / SCAN_POINTS);
      const signs = fractions.map((fraction) => at(level, fraction) < 0);
      return fractions.slice(1).flatMap((high, k) => {
        if (signs[k] === signs[k + 1]) return [];
        let low = fractions[k];
        const across = Math.abs(at(data, high) - at(data, low));
        while (high - low > 1e-13) {
          if (at(level, (low + high) / 2) < 0 === signs[k]) low = (low + high) / 2;
          else high = (low + high) / 2;
        }
        return Math.abs(at(data, high + 1e-8) - at(data, low - 1e-8)) > 1e-2 * across + 1e-6 ? 1 : 2;
      });
    }),
  );
  return Math.min(...orders);
}

/** The order that differences keep at a kink which is carried along, and not smoothed. */
const AT_MOVING_KINK = 2 / 3;

function roughLosses(form: Form, axis: SpaceAxis): Loss[] {
  const { problem, values, scheme } = form;
  const orderLeftIn = (data: readonly Expr[]): number => Math.min(...data.map((e) => orderLeftBy(e, axis, problem)));
  const parts = residualsOf(problem).map((residual) => splitSource(residual, problem.fields));
  const lasting = orderLeftIn(exactSolutions(problem) ?? parts.flatMap(({ terms, source }) => [terms, source]));
  const left = Math.min(
    lasting,
    orderLeftIn([...startData(problem), ...(readsPast(problem) ? histories(problem) : [])]),
  );
  if (left === Infinity) return [];
  const orders = (along: AxisName): number[] =>
    residualsOf(problem).map((residual) => highestOrder(residual, problem.fields, along, values));
  const loss = { axis, cause: `the data have a ${left === 1 ? "jump" : "kink"} in ${axis}`, isInside: true };
  if (orders(axis).includes(1) || orders("t").includes(2))
    return [{ ...loss, moves: true, order: AT_MOVING_KINK, nearby: (left - 1) * AT_MOVING_KINK }];
  if (scheme.smoothing === undefined && findCalls(allEquations(form), "average", "load").length === 0)
    return [{ ...loss, order: left, nearby: left }];
  // Only diffusion without memory makes rough initial data smooth at once.
  const heals = lasting === Infinity && orders("t").every((order) => order === 1) && !orders(axis).includes(0);
  return heals ? [] : [{ ...loss, order: Infinity, nearby: 2 }];
}

function endLosses(form: Form, axis: SpaceAxis): Loss[] {
  const { problem, values } = form;
  const exact = exactSolutions(problem);
  const terms = fractionalTerms(problem, [axis]);
  if (terms.length === 0) return [];
  const top = Math.max(...residualsOf(problem).map((residual) => highestOrder(residual, problem.fields, axis, values)));
  const isTwoSided =
    findCalls(terms, "riesz").length > 0 ||
    (findCalls(terms, "rl").length > 0 && findCalls(terms, "rlRight").length > 0);
  const natural = isTwoSided && findCalls(terms, "riesz").length > 0 ? top / 2 : top > 1 ? top - 1 : top;
  const atEnds = (parts: readonly Expr[]): number =>
    Math.min(leastPower(parts, axis, 0, problem), leastPower(parts, axis, 1, problem));
  // A source with a broken power d^p at an end was made for a solution like d^(p + order).
  const driven = exact
    ? Infinity
    : atEnds(residualsOf(problem).map((residual) => splitSource(residual, problem.fields).source));
  const power = exact ? atEnds(exact) : Number.isFinite(driven) ? driven + top : natural;
  if (!(power < 2)) return [];
  const order = Math.max(power, !isTwoSided ? 2 : form.stepWithEdges ? Math.min(2, Math.max(1, 2 * power)) : 1);
  const edge = `at a distance d from an end of ${axis} the solution is like d^${toDigits(power)}`;
  return [{ axis, cause: edge, order, nearby: power }];
}

/** What keeps the solution from being smooth, as far as the scheme does not allow for it. */
export function lossesOfOrder(form: Form): Loss[] {
  return [
    ...startLosses(form),
    ...breakLosses(form),
    ...form.problem.axes.flatMap((axis) => [...roughLosses(form, axis), ...endLosses(form, axis)]),
  ];
}
