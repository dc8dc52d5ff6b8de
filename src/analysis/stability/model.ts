import { evaluate, type Values } from "../../algebra/evaluate.js";
import { withinBudget } from "../../algebra/budget.js";
import { type AxisName, type Expr, STEP, sym, type Sym } from "../../algebra/expr.js";
import { LIMITS } from "../../language/limits.js";
import type { Grid } from "../../language/problem.js";
import type { Form } from "../../lower/form.js";
import { type Characteristic, characteristicOf, dependsOn } from "./characteristic.js";
import { Freezer, NoSymbol } from "./freeze.js";
import { frozenEquations, lowerAgain } from "./frozen-form.js";
import { withoutReactions } from "./reactions.js";
import { type StepSymbol, stepSymbol } from "./symbol.js";

/** The linear problem with constant coefficients on which von Neumann's analysis works. */
export interface Model {
  readonly equations: readonly Expr[];
  readonly symbol: StepSymbol;
  readonly characteristic: Characteristic;
  /** The frozen coefficients, by the names that they have in the equations and in the characteristic function. */
  readonly coefficients: ReadonlyMap<Sym, Expr>;
  /** Values for those coefficients, the likely worst among them. */
  readonly samples: readonly Values[];
}

export function requireEvenMesh({ problem, time }: Form): void {
  if (problem.mesh) throw new NoSymbol("a triangulation has no Fourier modes");
  if (time.mesh) throw new NoSymbol("the time mesh is uneven, so no two steps are alike");
}

/**
 * The equation is frozen first and the scheme applied to the result, so that whatever the scheme derives from a
 * coefficient is frozen with it. Where the class of the scheme is too narrow for that, the step itself is linearised.
 */
export function modelOf(form: Form, sample: (coefficients: Model["coefficients"]) => readonly Values[]): Model {
  requireEvenMesh(form);
  return withinBudget(LIMITS.stabilityWork, () => {
    const freezer = new Freezer(form.problem);
    const equations = frozenEquations(form, freezer);
    const inEquations = new Map(freezer.coefficients);
    const samples = sample(inEquations);
    const typical =
      samples.find((values) => [...inEquations.keys()].every(({ name }) => values.get(name))) ?? samples[0];
    const constants = [...inEquations.keys()].map((name) => [name, typical.get(name.name)!] as const);
    const isFrozen = equations.every((e, k) => e === form.equations[k]);
    const frozen = isFrozen ? form : (lowerAgain(form, equations, constants) ?? form);
    const symbol = withoutReactions(stepSymbol(frozen, freezer), typical);
    const characteristic = characteristicOf(symbol, form.time.nodes);
    const coefficients = new Map(
      [...freezer.coefficients].filter(([name]) => inEquations.has(name) || dependsOn(characteristic, name)),
    );
    return {
      equations,
      symbol,
      characteristic,
      coefficients,
      samples: coefficients.size > inEquations.size ? sample(coefficients) : samples,
    };
  });
}

/** The samples, less those that differ from another only in values on which the roots do not depend. */
export function distinctSamples({ characteristic, samples }: Model): Values[] {
  const names = [...samples[0].keys()].filter((name) => dependsOn(characteristic, sym(name)));
  return [...new Map(samples.map((values) => [names.map((name) => values.get(name)).join(), values])).values()];
}

export function stepOf({ problem, values }: Form, axis: AxisName, intervals: number): number {
  const [from, to] = problem.ranges[axis]!.map((end) => evaluate(end, values));
  return (to - from) / intervals;
}

/** The values, with the space steps of a grid. */
export function onGrid(form: Form, values: Values, grid: Grid): Values {
  return new Map([
    ...values,
    ...form.problem.axes.map((axis) => [STEP[axis].name, stepOf(form, axis, grid[axis]!)] as const),
  ]);
}
