import { add, call, mul, sub } from "../../algebra/build.js";
import { evaluate } from "../../algebra/evaluate.js";
import type { Expr } from "../../algebra/expr.js";
import { decimal, HALF, num, PI, sym, T, X, Y } from "../../algebra/expr.js";
import { substitute } from "../../algebra/rewrite.js";
import { alongSolution } from "../../language/manufacture.js";
import { parameterValues, type Problem } from "../../language/problem.js";
import { type Complex, divide, multiply, subtract } from "../../runtime/complex.js";
import { fraction } from "./profiles.js";

const [RATE, FREQUENCY, PHASE] = ["%rate", "%frequency", "%phase"].map(sym);
const GUESSES: readonly Complex[] = [
  [0, 2],
  [0.5, 0.5],
  [-2, 0.5],
  [0, 6],
];

function secantRoot(f: (z: Complex) => Complex, guess: Complex): Complex {
  let [before, root]: Complex[] = [[guess[0] + 0.1, guess[1]], guess];
  for (let k = 0; k < 80 && Math.hypot(...subtract(root, before)) > 1e-15 * Math.hypot(...root); k++) {
    const next = subtract(root, divide(multiply(f(root), subtract(root, before)), subtract(f(root), f(before))));
    if (!next.every(Number.isFinite)) break;
    [before, root] = [root, next];
  }
  return root;
}

/**
 * A solution Re exp(λ·t + i·k·x) of an equation with no source, where λ is a root of its characteristic function.
 * There is one if the equation is linear, with constant coefficients and lags, and has whole derivatives only.
 */
export function modeOf(problem: Problem): Expr | undefined {
  const { fields, axes, ranges, equations, data } = problem;
  if (fields.length > 1) return undefined;
  const values = parameterValues(problem);
  const angles = axes.map((axis, k) => {
    const isPeriodic = data.get(fields[0])!.sides[2 * k]?.kind === "periodic";
    return mul(isPeriodic ? mul(num(2), PI) : num(3), fraction(axis, ranges));
  });
  const time = sub(T, ranges.t[0]);
  const exact = mul(call("exp", mul(RATE, time)), call("cos", add(mul(FREQUENCY, time), ...angles, PHASE)));
  const setting = { ranges, values, assume: () => {} };
  const residual = alongSolution(equations[0].residual, new Map([[fields[0], { exact }]]), setting);
  const residualAt = ([rate, frequency]: Complex, phase: number, share: number): number => {
    const place = Object.entries({ t: T, x: X, y: Y }).flatMap(([axis, { name }]) => {
      const ends = ranges[axis as keyof typeof ranges]?.map((end) => evaluate(end, values));
      return ends ? [[name, ends[0] + share * (ends[1] - ends[0])] as const] : [];
    });
    const point = new Map([...values, ...place]);
    return evaluate(residual, point.set(RATE.name, rate).set(FREQUENCY.name, frequency).set(PHASE.name, phase));
  };
  const characteristic = (z: Complex): Complex => [residualAt(z, 0, 0), residualAt(z, -Math.PI / 2, 0)];
  const solves = (z: Complex): boolean =>
    [0.13, 0.41, 0.78].every((share) => {
      const nearby = Math.hypot(...[0, 1].map((phase) => residualAt([z[0] + 0.1, z[1]], phase, share)));
      return Math.abs(residualAt(z, 0.5, share)) < 1e-11 * nearby;
    });
  const root = GUESSES.map((guess) => secantRoot(characteristic, guess)).find(solves);
  if (!root) return undefined;
  const [rate, frequency] = root.map((part) => decimal(Math.abs(part) < 1e-15 * Math.hypot(...root) ? 0 : part));
  return substitute(exact, [
    [RATE, rate],
    [FREQUENCY, frequency],
    [PHASE, HALF],
  ]);
}
