import { attempt } from "../algebra/attempt.js";
import { type Choice, pointsFor } from "../algebra/choose.js";
import { evaluate, hasValues, sampleValue, type Values } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { withinBudget, WorkError } from "../algebra/budget.js";
import { AlgebraError } from "../algebra/errors.js";
import { findAll, sym } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { simplify } from "../algebra/nerdamer.js";
import { substitute } from "../algebra/rewrite.js";
import type { Approximation } from "../algebra/symbol-error.js";
import { failure, mapCondition, mayHold } from "../language/condition.js";
import { LESS_WORK, LIMITS } from "../language/limits.js";
import { bestChoices, operatorPoints, solvedStencil } from "../language/operator-constants.js";
import type { Operator } from "../language/operator.js";
import { readSettings, type Settings } from "../language/settings.js";
import { InputError } from "../language/source.js";

/** Exact values for parameters, and for constants that are then not chosen. */
export type Given = ReadonlyMap<Sym, Expr>;

export const inDoubles = (given: Given): Values => new Map([...given].map(([{ name }, e]) => [name, evaluate(e)]));

/** Reads the settings and checks them against the operator's conditions. */
export function readGiven({ name, parameters, free, conditions }: Operator, set: Settings): Given {
  const names = [...parameters, ...free].map((symbol) => symbol.name);
  const given = new Map([...readSettings(set, names, name)].map(([key, value]) => [sym(key), value]));
  const broken = conditions.find((condition) => !mayHold(condition, inDoubles(given)));
  if (broken) throw failure(broken, inDoubles(given), name);
  return given;
}

/** Bounds the symbolic work, and blames a calculation that has no value on the operator and the settings. */
export function aboutOperator<T>({ name, span }: Operator, given: Given, work: () => T, terms = 2): T {
  try {
    return withinBudget(LIMITS.analysisWork * Math.ceil(terms / 2), work);
  } catch (error) {
    if (!(error instanceof AlgebraError)) throw error;
    const values = [...given].map(([symbol, value]) => `${symbol.name} = ${format(value)}`).join(", ");
    throw new InputError(
      `${name}${values && ` with ${values}`}: ${error.message}`,
      span,
      error instanceof WorkError ? LESS_WORK : undefined,
    );
  }
}

export function chosenSides(operator: Approximation, { values }: Choice): Approximation {
  return {
    generating: substitute(operator.generating, values),
    approximates: substitute(operator.approximates, values),
  };
}

/** Points at which the operator is defined with this choice. */
export const pointsOf = (operator: Operator, choice: Choice, count = 16): Values[] =>
  operatorPoints(operator, new Map(), count).filter((point) => pointsFor(choice, [point]).length > 0);

function checkFinite(sides: readonly Expr[]): void {
  const isConstant = (e: Expr): boolean => (e.kind === "power" || e.kind === "call") && hasValues(e, new Map());
  const [broken] = findAll(sides, (e) => isConstant(e) && !Number.isFinite(sampleValue(e, new Map())));
  if (broken) throw new AlgebraError(`${format(broken)} is not a finite real number`);
}

/**
 * The operator with values put in for some of its names. The general formulas for its constants are kept where they
 * still hold; otherwise, as where one divides by zero, the constants are solved for again.
 */
export function withValues(operator: Operator, given: Given): Operator {
  if (given.size === 0) return operator;
  const put = (e: Expr): Expr => substitute(e, given);
  const target = {
    parameters: operator.parameters.filter((symbol) => !given.has(symbol)),
    conditions: operator.conditions.map((condition) => mapCondition(condition, put)),
    approximates: put(operator.approximates),
  };
  const offsets = operator.stencil.map(({ offset }) => put(offset));
  const formula =
    offsets.length > 0 ? solvedStencil(offsets, target, operator.span) : { generating: put(operator.generating) };
  const fixed = { ...operator, ...target, ...formula, free: operator.free.filter((symbol) => !given.has(symbol)) };
  checkFinite([fixed.generating, fixed.approximates]);
  const kept = operator.choices.flatMap(({ values }): Choice[] => {
    if (values.size !== fixed.free.length || fixed.free.length < operator.free.length) return [];
    const choice = attempt(() => {
      const specific = { values: new Map([...values].map(([symbol, e]) => [symbol, simplify(put(e))])) };
      checkFinite(Object.values(chosenSides(fixed, specific)));
      return specific;
    });
    const meets = (c: Choice): boolean =>
      fixed.conditions.every((condition) =>
        mayHold(
          mapCondition(condition, (e) => substitute(e, c.values)),
          new Map(),
        ),
      );
    return choice && meets(choice) ? [choice] : [];
  });
  const isNew = (choice: Choice, k: number): boolean =>
    !kept.slice(0, k).some(({ values }) => [...values].every(([symbol, e]) => choice.values.get(symbol) === e));
  return { ...fixed, choices: kept.length > 0 ? kept.filter(isNew) : bestChoices(fixed) };
}
