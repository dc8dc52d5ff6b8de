import { evaluate, hasValues } from "../../algebra/evaluate.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { AXES, AXIS, findAll, findCalls, has, wholeValue } from "../../algebra/expr.js";
import { pointsOf, scattered, startData } from "../../compose/survey.js";
import { type Problem, residualsOf } from "../../language/problem.js";

const SAMPLES = 4096;
/** The mean error of linear interpolation, as a share of the mean variation, at which a grid sees a function. */
const SEEN = 0.3;
const SHAPES = ["sin", "cos", "tan", "exp", "tanh", "erf", "erfc", "max", "min"];
const COSTLY = ["integral", "fractionalIntegral", "mittagLeffler", "mittagLefflerDerivative", "zeta"];

/** A part of the data that may hold a narrow pulse or a fast wave, and the fractions of the ranges at which it is read. */
type Shape = readonly [Expr, Partial<Record<AxisName, number>>];

function isShape(e: Expr): boolean {
  if (e.kind === "call") return SHAPES.includes(e.name);
  if (e.kind !== "power" || e.args[0].kind === "symbol") return false;
  const power = wholeValue(e.args[1]);
  return power === undefined || power < 0 || power > 8;
}

function shapesOf(problem: Problem): Shape[] {
  const shapesIn = (parts: readonly Expr[], fixed: Shape[1]): Shape[] =>
    findAll(parts, isShape)
      .filter((e) => findCalls(e, ...COSTLY).length === 0)
      .map((e) => [e, fixed]);
  const onSides = [...problem.data.values()].flatMap(({ sides }) =>
    sides.flatMap((side, k) =>
      side && "data" in side ? shapesIn([side.data], problem.mesh ? {} : { [problem.axes[k >> 1]]: k & 1 }) : [],
    ),
  );
  return [...shapesIn(residualsOf(problem), {}), ...shapesIn(startData(problem), { t: 0 }), ...onSides];
}

/** The least power of 2 of intervals on which the samples are interpolated fairly well. */
function intervalsToSee(samples: readonly number[]): number {
  if (!samples.every(Number.isFinite)) return 1;
  const median = samples.toSorted((a, b) => a - b)[SAMPLES / 2];
  const variation = samples.reduce((total, value) => total + Math.abs(value - median), 0);
  if (variation <= 1e-9 * SAMPLES * Math.abs(median)) return 1;
  for (let intervals = 2; intervals < SAMPLES; intervals *= 2) {
    const width = SAMPLES / intervals;
    let miss = 0;
    for (let k = 0; k < SAMPLES; k++) {
      const left = k - (k % width);
      miss += Math.abs(samples[left] + ((samples[left + width] - samples[left]) * (k - left)) / width - samples[k]);
    }
    if (miss <= SEEN * variation) return intervals;
  }
  return SAMPLES;
}

/**
 * The intervals that each axis needs for the data to show on it. Coarser grids may all miss a narrow pulse, or all
 * take a fast wave for a slow one, and would then agree on a wrong answer.
 */
export function dataResolution(problem: Problem): Record<AxisName, number> {
  const pointAt = pointsOf(problem);
  const needed = { t: 1, x: 1, y: 1 };
  for (const [shape, fixed] of shapesOf(problem).filter(([e]) => hasValues(e, pointAt({})))) {
    const axes = AXES.filter((axis) => has(shape, AXIS[axis]) && !(axis in fixed));
    // The lines that are sampled pass through the place where the shape stands out most.
    const places = scattered(axes.length > 1 ? 1024 : 1).map((place) => ({ ...place, ...fixed }));
    const values = places.map((place) => evaluate(shape, pointAt(place)));
    const median = values.toSorted((a, b) => a - b)[values.length >> 1];
    const gaps = values.map((value) => Math.abs(value - median) || 0);
    const anchor = places[gaps.indexOf(Math.max(...gaps))];
    for (const axis of axes) {
      const [from, to] = [0, 1].map((end) => pointAt({ [axis]: end }).get(AXIS[axis].name)!);
      const point = new Map(pointAt(anchor));
      const samples = Array.from({ length: SAMPLES + 1 }, (_, k) =>
        evaluate(shape, point.set(AXIS[axis].name, from + ((to - from) * k) / SAMPLES)),
      );
      needed[axis] = Math.max(needed[axis], intervalsToSee(samples));
    }
  }
  return needed;
}
