import { add, div, neg, sub } from "../algebra/build.js";
import { evaluate, hasValues, type Values, vanishes } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { decimal, findAll, has, isBoundVariable, isCall, ONE, T } from "../algebra/expr.js";
import { linearIn, replace } from "../algebra/rewrite.js";
import { parameterValues, type Problem, residualsOf } from "../language/problem.js";
import { switchesIn } from "./roughness.js";
import { boundaryData, extentOf, highestOrder, histories, pointsOf } from "./survey.js";

/** A time after which the solution holds a term like (t − time)^power. */
export interface Break {
  readonly time: Expr;
  readonly value: number;
  readonly power: number;
}

/** A time at which the equations read the past, and the smoothness that integrals around the reading add. */
interface Reading {
  readonly time: Expr;
  readonly gain: number;
}

const SCAN_POINTS = 2000;

function readingsIn(e: Expr, fields: readonly Sym[]): Reading[] {
  if (!has(e, ...fields)) return [];
  if (isCall(e, "delayed")) return [{ time: e.args[1], gain: 0 }];
  const inner = e.args.flatMap((arg) => readingsIn(arg, fields));
  if (isCall(e, "partial") && e.args[1] === T) return inner.map(({ time, gain }) => ({ time, gain: gain - 1 }));
  if (!isCall(e, "integral")) return inner;
  const [, variable, ...limits] = e.args as [Expr, Sym, Expr, Expr];
  return inner.flatMap(({ time, gain }) =>
    has(time, variable)
      ? limits.map((end) => ({ time: replace(time, variable, end), gain: gain + 1 }))
      : { time, gain },
  );
}

/** The times at which the equations read the past; under an integral, those at its limits. */
function pastReadings(problem: Problem): Reading[] {
  const all = residualsOf(problem).flatMap((residual) => readingsIn(residual, problem.fields));
  return all.filter(
    ({ time, gain }, k) =>
      time !== T &&
      has(time, T) &&
      ![...time.symbols].some(isBoundVariable) &&
      all.findIndex((other) => other.time === time && other.gain === gain) === k,
  );
}

/** Finds the times at which a function of t has a given value: by a formula if it is linear, else by bisection. */
function inverseOf(e: Expr, values: Values, from: number, to: number): (level: Expr) => Expr[] {
  const [slope, intercept] = linearIn(e, T) ?? [];
  if (slope && intercept) {
    if (evaluate(slope, values) === 0) return () => [];
    return (level) => [slope === ONE ? add(level, neg(intercept)) : div(sub(level, intercept), slope)];
  }
  const point = new Map(values);
  const at = (time: number): number => evaluate(e, point.set(T.name, time));
  const times = Array.from({ length: SCAN_POINTS + 1 }, (_, k) => from + ((to - from) * k) / SCAN_POINTS);
  const samples = times.map(at);
  return (level) => {
    const wanted = evaluate(level, values);
    return times.slice(1).flatMap((high, k) => {
      const isBelow = samples[k] < wanted;
      if (isBelow === samples[k + 1] < wanted || Number.isNaN(samples[k] + samples[k + 1])) return [];
      for (let low = times[k], pass = 0; pass < 60; pass++) {
        const middle = (low + high) / 2;
        if (at(middle) < wanted === isBelow) low = middle;
        else high = middle;
      }
      return [decimal(Number(high.toPrecision(16)))];
    });
  };
}

/**
 * Where the solution loses smoothness after the start: at switches in the data, and wherever a lag reaches back to such
 * a time. Each passage through the equation adds its order in t to the power. The roughest `most` are given, in order
 * of time, as far as their power is below `below`.
 */
export function breaksOf(problem: Problem, below: number, most: number): Break[] {
  const values = parameterValues(problem);
  const [start, end] = extentOf(problem, "t");
  const slack = 1e-11 * (end - start);
  const orders = problem.fields.map((field) =>
    Math.max(...residualsOf(problem).map((residual) => highestOrder(residual, [field], "t", values))),
  );
  const gain = Math.max(0, Math.min(...orders));
  const point = new Map([...values, [T.name, start]]);
  const readings = pastReadings(problem);
  const earliest = Math.min(start, ...readings.map(({ time }) => evaluate(time, point)));
  const placed = (time: Expr, power: number): Break => ({ time, value: evaluate(time, values), power });
  const switching = (parts: readonly Expr[], from: number, to: number, power: number): Break[] =>
    switchesIn(parts, problem)
      .filter(({ level }) => has(level, T) && hasValues(level, point))
      .flatMap(({ level, jumps }) =>
        inverseOf(level, values, from, to)(decimal(0)).map((time) => placed(time, power + Number(!jumps))),
      )
      .filter(({ value }) => value >= from && value < to);

  const inside = pointsOf(problem)({ t: 0 });
  const isDetached = [...problem.data.values()].some(
    ({ start: [initial], history }) => initial && history && !vanishes(sub(initial, history), [inside]),
  );
  const open = [
    placed(problem.ranges.t[0], isDetached ? 0 : Math.min(1, gain)),
    ...switching(residualsOf(problem), start, end, gain),
    ...switching(boundaryData(problem), start, end, 0),
    ...(earliest < start ? switching(histories(problem), earliest, start, 0) : []),
  ];
  const inverses = readings.map((reading) => ({ ...reading, timesOf: inverseOf(reading.time, values, start, end) }));
  const found: Break[] = [];
  const isAfterStart = ({ value }: Break): boolean => value > start + slack;
  while (open.length > 0 && found.filter(isAfterStart).length < most) {
    const next = open.sort((a, b) => b.power - a.power || b.value - a.value).pop()!;
    if (next.power >= below) break;
    if (found.some(({ value }) => Math.abs(value - next.value) <= slack)) continue;
    found.push(next);
    for (const { timesOf, gain: own } of inverses) {
      const later = timesOf(next.time).map((time) => placed(time, next.power + Math.max(0, gain + own)));
      open.push(...later.filter((other) => isAfterStart(other) && other.value < end - slack));
    }
  }
  return found.filter((own) => isAfterStart(own) && own.value < end - slack).sort((a, b) => a.value - b.value);
}

export const readsPast = (problem: Problem): boolean =>
  findAll(residualsOf(problem), (e) => isCall(e, "delayed")).length > 0;
