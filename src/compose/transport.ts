import { call, mul, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import { differentiate } from "../algebra/differentiate.js";
import { sampleValue } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS, has, isCall, sym, T, ZERO } from "../algebra/expr.js";
import { rewrite } from "../algebra/rewrite.js";
import { parameterValues, type Problem, type SpaceAxis } from "../language/problem.js";
import { highestOrder, pointsOf, scattered } from "./survey.js";

const RATE = sym("%rate");
const slopeOf = ({ name }: Sym): Sym => sym(`%slope ${name}`);

/**
 * For an equation a·(derivative of the field in time) + b·(first derivatives along the axis) + … with no diffusion:
 * the greatest |b| on the initial data, to one digit and with the sign of a. Otherwise 0.
 */
export function transportSpeed(residual: Expr, field: Sym, axis: SpaceAxis, problem: Problem): number {
  const { fields, data } = problem;
  const values = parameterValues(problem);
  const inTime = highestOrder(residual, [field], "t", values);
  if (highestOrder(residual, fields, axis, values) !== 1 || !(inTime > 0 && inTime <= 1)) return 0;
  const frozen = rewrite(residual, (e, recurse) => {
    if (isCall(e, "delayed")) return e.args[0];
    if (!isDerivative(e)) return isCall(e, "integral") && has(e, ...fields) ? ZERO : undefined;
    const operand = recurse(e.args[0]);
    if (e.args[1] === T) return highestOrder(e, [field], "t", values) === inTime ? RATE : operand;
    if (e.args[1] !== AXIS[axis] || e.name !== "partial") return ZERO;
    return sum(fields.map((own) => mul(differentiate(operand, own), slopeOf(own))));
  });
  const speed = sum(fields.map((own) => call("abs", differentiate(frozen, slopeOf(own)))));
  const pointAt = pointsOf(problem);
  const points = scattered(64).map((place) => {
    const atStart = pointAt({ ...place, t: 0 });
    const starts = fields.map((own): [string, number] => [
      own.name,
      sampleValue(data.get(own)!.start[0] ?? ZERO, atStart),
    ]);
    return new Map([...pointAt(place), ...starts]);
  });
  const speeds = points.map((point) => sampleValue(speed, point)).filter(Number.isFinite);
  // Where the data start from rest, the solution's own scale is not known.
  const greatest = Math.max(0, ...speeds) || sampleValue(speed, pointAt({}));
  return Math.sign(sampleValue(differentiate(frozen, RATE), points[0])) * Number(greatest.toPrecision(1)) || 0;
}
