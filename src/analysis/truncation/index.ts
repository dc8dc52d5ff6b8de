import { isDerivative } from "../../algebra/calculus.js";
import { evaluate, hasValues, samplePoints, sampleValue, type Values, vanishes } from "../../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../../algebra/expr.js";
import { withinBudget, WorkError } from "../../algebra/budget.js";
import { AlgebraError } from "../../algebra/errors.js";
import { findAll, findCalls, STEP } from "../../algebra/expr.js";
import { format, plainName } from "../../algebra/format.js";
import type { ByAxis, SchemeAudit } from "../../api/types.js";
import { LIMITS } from "../../language/limits.js";
import { InputError } from "../../language/source.js";
import type { Form } from "../../lower/form.js";
import { withOpaqueData } from "../../lower/generic-problem.js";
import { lower } from "../../lower/lower.js";
import { judgeClaims } from "./claims.js";
import { coefficientText } from "./display.js";
import { reachOf } from "./ends.js";
import { type Findings, findingsOf } from "./findings.js";
import { expansionNotes, formNotes } from "./notes.js";
import { degreeOf, exponentOf } from "./orders.js";
import { withStartMarkers } from "./start.js";
import { Subject } from "./subject.js";

type Reported =
  | "consistent"
  | "consistencyConditions"
  | "order"
  | "orderValue"
  | "truncation"
  | "startLowersOrder"
  | "claims"
  | "notes";

/** What the truncation error says of a scheme, as plain data. */
export interface Accuracy extends Pick<SchemeAudit, Reported> {
  /** The orders as formulas that hold for other values of the parameters too. */
  readonly generalOrder: ByAxis<string>;
  /** The whole order that extrapolated rows and flux conditions must keep. */
  readonly boundaryOrder: number;
  /** The powers of the step that Richardson extrapolation removes. */
  readonly errorPowers?: readonly string[];
  /** The limit that stopped the derivation, if one did. */
  readonly pastLimit?: string;
}

export interface AccuracyOptions {
  /** How many powers of each step to give. */
  readonly terms?: number;
  /** For a generic problem: its parameters that have no value, and points spread over their range. */
  readonly free?: readonly Sym[];
  readonly points?: readonly Values[];
}

/** Where no order in space is known: the highest that the widest stencil could have. */
const orderOfWidth = ({ step }: Form): number =>
  2 * Math.max(1, ...findCalls(step, "space").map(({ args }) => reachOf(args[2])));

/** The same form over data of which nothing is known, so that no term vanishes by accident. */
function overAnyData(form: Form): Form {
  try {
    const marked = lower(withStartMarkers(withOpaqueData(form.problem)), form.scheme);
    return { ...marked, values: form.values, problem: { ...marked.problem, parameters: form.problem.parameters } };
  } catch (error) {
    if (error instanceof InputError) return form;
    throw error;
  }
}

function resultOrFault<T>(work: () => T): T | AlgebraError {
  try {
    return work();
  } catch (error) {
    if (error instanceof AlgebraError) return error;
    throw error;
  }
}

/** Whether the values are a special case of what was found with the parameters free: a whole order, or terms that meet or vanish. */
function isSpecial({ error, orders }: Findings, form: Form): boolean {
  const { values } = form;
  const isWhole = (order?: Expr): boolean =>
    order !== undefined && order.kind !== "number" && Number.isInteger(sampleValue(order, values));
  if (!error.isConsistent || findAll(form.equations, isDerivative).some(({ args }) => isWhole(args[2]))) return true;
  const fades = (coefficient: Expr): boolean =>
    !Number.isFinite(sampleValue(coefficient, values)) ||
    vanishes(error.reduction.reduced(coefficient), [values, values]);
  return (
    error.conditional.some(({ coefficient }) => fades(coefficient)) ||
    [...orders].some(([axis, order]) => {
      const lowest = error
        .pure(axis)
        .filter(
          ({ monomial }) =>
            Math.abs(sampleValue(exponentOf(monomial, STEP[axis]), values) - sampleValue(order, values)) < 1e-9,
        );
      return (
        new Set(lowest.map(({ monomial }) => monomial)).size > 1 ||
        (lowest.length > 0 && lowest.every(({ coefficient }) => fades(coefficient)))
      );
    })
  );
}

const byAxis = <Value>(axes: readonly AxisName[], value: (axis: AxisName) => Value | undefined): ByAxis<Value> =>
  Object.fromEntries(axes.flatMap((axis) => (value(axis) === undefined ? [] : [[axis, value(axis)]])));

const orderTexts = ({ error, orders }: Findings): ByAxis<string> =>
  byAxis(error.subject.axes, (axis) => (orders.has(axis) ? format(orders.get(axis)!) : "exact"));

function described(
  findings: Findings,
  general: Findings,
  form: Form,
  known: Values,
  points: readonly Values[],
): Accuracy {
  const { error, orders, shown, removed, afterStart, atEnds } = findings;
  const valueOf = (e?: Expr): number | undefined =>
    e && hasValues(e, known) ? Number(evaluate(e, known).toPrecision(14)) : undefined;
  const inSpace = [...orders].flatMap(([axis, order]) => (axis === "t" ? [] : [Math.ceil(error.value(order) - 1e-9)]));
  const boundaryOrder = inSpace.length > 0 ? Math.max(1, ...inSpace) : orderOfWidth(form);
  const truncation = error.residuals.map(({ unknown, terms }) => ({
    field: plainName(unknown.name),
    terms: terms
      .filter((term) => shown.has(term))
      .sort(
        (a, b) =>
          error.value(degreeOf(a.monomial)) - error.value(degreeOf(b.monomial)) ||
          format(a.monomial).localeCompare(format(b.monomial)),
      )
      .map(({ monomial, coefficient }) => ({
        steps: format(monomial),
        coefficient: coefficientText(coefficient, error),
      })),
  }));
  const conditions = error.conditional
    .filter((term) => shown.has(term))
    .map(({ monomial }) => `${format(monomial)} -> 0`);
  return {
    consistent: error.isConsistent,
    consistencyConditions: [...new Set(conditions)],
    order: orderTexts(findings),
    orderValue: byAxis(error.subject.axes, (axis) => valueOf(orders.get(axis))),
    truncation,
    startLowersOrder: afterStart && { order: format(afterStart), orderValue: valueOf(afterStart) },
    claims: judgeClaims(form, findings, points),
    notes: [
      ...(removed
        ? [
            `Extrapolation removes the terms of degree ${removed.map(format).join(" and ")} when all the steps shrink together. Mixed terms of higher degree remain.`,
          ]
        : []),
      ...[...atEnds].map(
        ([axis, order]) =>
          `Next to the ends of ${axis}, a stencil reads zeros for another operator's result. Unless that result vanishes there, the order in ${axis} falls to ${format(order)}.`,
      ),
      ...expansionNotes(
        error,
        [...shown].map(({ coefficient }) => coefficient),
      ),
      ...formNotes(form, boundaryOrder),
    ],
    generalOrder: orderTexts(general),
    boundaryOrder,
    errorPowers: removed?.map(format),
  };
}

function withoutExpansion({ message }: AlgebraError, form: Form): Accuracy {
  if (form.scheme.refinements)
    throw new InputError(
      `${form.scheme.name} extrapolates a step that has no expansion: ${message}`,
      form.scheme.step[0].span,
    );
  const notes = [
    `No expansion gives the order of this step: ${message}. verify measures it against the claim.`,
    ...formNotes(form, orderOfWidth(form)),
  ];
  const claims = judgeClaims(form, undefined, []);
  return {
    consistent: null,
    consistencyConditions: [],
    order: {},
    orderValue: {},
    truncation: [],
    claims,
    notes,
    generalOrder: {},
    boundaryOrder: orderOfWidth(form),
  };
}

/** The parameters stay symbols, unless their values are a special case in which the orders differ. */
function derived(given: Form, { terms = 1, free, points }: AccuracyOptions): Accuracy {
  const form = overAnyData(given);
  const { parameters } = form.problem;
  const known = new Map([...form.values].filter(([name]) => !free?.some((own) => own.name === name)));
  const set = new Map([...parameters].filter(([{ name }]) => known.has(name)));
  const region =
    points ??
    samplePoints(
      [...form.values.keys()],
      form.conditions.map(({ test }) => test),
      new Map(),
      24,
    );
  const here = points ?? [form.values, form.values];
  const expanded = (fixed: ReadonlyMap<Sym, Expr>, spread: readonly Values[]): Findings | AlgebraError =>
    resultOrFault(() => findingsOf(new Subject(form, fixed, spread.slice(0, 2)), terms, spread));

  const general = free
    ? expanded(set, here)
    : form.isGuarded || given.isGuarded
      ? undefined
      : expanded(new Map(), [region[0], ...region, form.values]);
  const isSettled =
    general && (free || set.size === 0 || (!(general instanceof AlgebraError) && !isSpecial(general, form)));
  const particular = isSettled ? general : expanded(set, here);
  if (particular instanceof AlgebraError) return withoutExpansion(particular, given);
  const usable = general instanceof AlgebraError ? undefined : general;
  const agrees = (axis: AxisName): boolean => {
    const [a, b] = [usable!, particular].map(({ orders }) =>
      orders.has(axis) ? sampleValue(orders.get(axis)!, form.values) : -1,
    );
    return Math.abs(a - b) < 1e-9;
  };
  const isSame =
    usable &&
    usable.error.subject.axes.every(agrees) &&
    usable.error.conditional.length === particular.error.conditional.length &&
    usable.atEnds.size === particular.atEnds.size;
  const result = resultOrFault(() => described(isSame ? usable : particular, usable ?? particular, given, known, here));
  return result instanceof AlgebraError ? withoutExpansion(result, given) : result;
}

/** Derives the truncation error and the orders. A step that is too much work gets none, and says so in `pastLimit`. */
export function accuracyOf(form: Form, options: AccuracyOptions = {}): Accuracy {
  const budget = LIMITS.analysisWork * (options.terms ?? 1);
  const result = resultOrFault(() => withinBudget(budget, () => derived(form, options)));
  if (!(result instanceof AlgebraError)) return result;
  return { ...withoutExpansion(result, form), pastLimit: result instanceof WorkError ? result.message : undefined };
}
