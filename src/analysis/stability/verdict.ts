import type { Values } from "../../algebra/evaluate.js";
import { STEP, type Sym } from "../../algebra/expr.js";
import type { Stability } from "../../api/types.js";
import type { Grid } from "../../language/problem.js";
import type { Form } from "../../lower/form.js";
import { amplificationCurves } from "./amplification.js";
import { dependsOn } from "./characteristic.js";
import { conditionFor, type Measured } from "./condition.js";
import { equationGrowth } from "./equation-growth.js";
import { Growth } from "./growth.js";
import { limitWithLags } from "./lags.js";
import { findLimit, type Limit, strictest } from "./limit.js";
import { distinctSamples, type Model, onGrid, stepOf } from "./model.js";
import { listed, shortNumber } from "./notes.js";
import { Tables } from "./tables.js";

const GROWS = "Some mode grows however small ht is";
const BINDING = "The condition is the one that binds near these values; far from them another may.";
/** The intervals that stand in for a grid: a limit may take another form on a fine grid than on a coarse one. */
const INTERVALS = [20, 3, 150, 7, 50];

interface Trial {
  readonly growth: Growth;
  readonly limit: Limit;
}

const isComplete = ({ problem }: Form, grid?: Grid): grid is Grid => problem.axes.every((axis) => grid?.[axis]);
const gridNumber = (k: number, given?: Grid): Grid => ({
  x: given?.x ?? INTERVALS[k % INTERVALS.length],
  y: given?.y ?? INTERVALS[k % INTERVALS.length] + 2 + (k % 3),
});

const measured = ({ growth, limit }: Trial): Measured => ({
  values: growth.values,
  maxStep: typeof limit === "string" ? Infinity : limit.maxStep,
});

/** The condition that the trials obey; failing that, the limit of one of them, with the values that it is for. */
function conditionOf(
  form: Form,
  model: Model,
  trials: readonly Trial[],
  varied: readonly Sym[],
): Pick<Stability, "condition" | "closedForm"> {
  const found = conditionFor(model.characteristic, trials[0].growth.angles, trials.map(measured));
  if (found) return found;
  const { values, maxStep } = trials.map(measured).find((trial) => trial.maxStep < Infinity)!;
  const names = [...varied, ...form.problem.axes.map((axis) => STEP[axis])].map(({ name }) => name);
  return { condition: `ht <= ${shortNumber(maxStep)} for ${listed(names, values)}`, closedForm: false };
}

/** For the values of a problem, at the worst of its frozen coefficients. */
export function verdictOnProblem(form: Form, model: Model, grid?: Grid): Stability {
  const tables = new Tables(model.characteristic);
  const near = stepOf(form, "t", grid?.t ?? 100);
  const hasGrid = isComplete(form, grid);
  const trial = (values: Values, own: Grid): Trial => {
    const growth = new Growth(tables, onGrid(form, values, own));
    return { growth, limit: hasGrid ? limitWithLags(model.symbol, growth, near) : findLimit(growth, near) };
  };
  const grids = hasGrid ? [grid] : [0, 2].map((k) => gridNumber(k, grid));
  const trials = grids.flatMap((own) => distinctSamples(model).map((values) => trial(values, own)));
  trials.sort((a, b) => measured(a).maxStep - measured(b).maxStep || 0);
  const limit = strictest(trials.map((own) => own.limit));
  const steps =
    typeof limit === "string"
      ? [near / 10, near, 10 * near]
      : [near < 2 * limit.maxStep ? near : limit.maxStep / 2, limit.maxStep, 1.25 * limit.maxStep];
  const curves = hasGrid
    ? {
        amplification: amplificationCurves(
          trials.map(({ growth }) => growth),
          steps,
        ),
      }
    : {};
  if (limit === "unconditional") return { kind: limit, ...curves, notes: [] };
  if (limit === "unstable") {
    const { growth } = trials.find((own) => own.limit === limit)!;
    const isInherited = equationGrowth(form, model.equations)(growth.values, near);
    return { kind: limit, ...curves, notes: [`${GROWS}${isInherited ? ", as it does in the equation itself" : ""}.`] };
  }
  // A second grid tells a law from a coincidence. Its limit may have another cause, so the first is also tried alone.
  const finer = hasGrid ? trial(trials[0].growth.values, { x: 2 * grid.x!, y: 3 * grid.y! }) : undefined;
  const both = conditionOf(form, model, finer && finer.limit !== "unstable" ? [...trials, finer] : trials, []);
  const alone = both.closedForm ? both : conditionOf(form, model, trials, []);
  return {
    kind: "conditional",
    ...(alone.closedForm ? alone : both),
    ...(hasGrid && limit),
    ...curves,
    notes: [BINDING],
  };
}

/** A sign of one parameter that sets the stable trials apart from the unstable ones. */
function signCondition(varied: readonly Sym[], stable: readonly Trial[], unstable: readonly Trial[]): string[] {
  const signs = (trials: readonly Trial[], { name }: Sym): string =>
    [...new Set(trials.map(({ growth }) => Math.sign(growth.values.get(name)!)))].join();
  return varied.flatMap((symbol) => {
    const pair = `${signs(stable, symbol)} ${signs(unstable, symbol)}`;
    return pair === "1 -1" ? [`${symbol.name} >= 0`] : pair === "-1 1" ? [`${symbol.name} <= 0`] : [];
  });
}

/** For all the values that the conditions allow, as far as the equation itself has no growing mode. */
export function verdictOnClass(form: Form, model: Model, free: readonly Sym[], grid?: Grid): Stability {
  const { characteristic, coefficients, equations } = model;
  const tables = new Tables(characteristic);
  const near = stepOf(form, "t", 100);
  const varied = [...free, ...coefficients.keys()].filter((symbol) => dependsOn(characteristic, symbol));
  const trials = distinctSamples(model).map((values, k): Trial => {
    const growth = new Growth(tables, onGrid(form, values, gridNumber(k, grid)));
    return { growth, limit: findLimit(growth, near) };
  });
  const growsItself = equationGrowth(form, equations);
  const inherited = trials.filter(({ growth, limit }) => limit === "unstable" && growsItself(growth.values, near));
  const stable = trials.filter(({ limit }) => limit !== "unstable");
  const unstable = trials.filter((trial) => !stable.includes(trial) && !inherited.includes(trial));
  const example = ([{ growth }]: readonly Trial[]): string =>
    listed(
      varied.map(({ name }) => name),
      growth.values,
    );
  if (stable.length === 0)
    return {
      kind: "unstable",
      notes: [`${GROWS}${unstable.length === 0 ? ", as it does in the equation itself" : ""}.`],
    };

  const notes = [
    `The parameters are sampled at ${trials.length} points of the region that the conditions allow.`,
    ...(inherited.length > 0
      ? [`Values at which the equation itself has growing modes are left out, such as ${example(inherited)}.`]
      : []),
    ...(unstable.length > 0 ? [`${GROWS} for some allowed values, such as ${example(unstable)}.`] : []),
  ];
  const isLimited = stable.some(({ limit }) => limit !== "unconditional");
  if (!isLimited && unstable.length === 0) return { kind: "unconditional", notes };
  const onStep = isLimited ? conditionOf(form, model, stable, varied) : undefined;
  const onSigns = signCondition(varied, stable, unstable);
  const isExplained = unstable.length === 0 || onSigns.length > 0;
  const parts = [...onSigns, ...(onStep ? [onStep.condition] : [])];
  return {
    kind: "conditional",
    condition: parts.join(" and ") || `the parameters are near ${example(stable)}`,
    closedForm: isExplained && (onStep?.closedForm ?? true),
    notes,
  };
}
