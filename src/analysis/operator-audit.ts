import { attempt } from "../algebra/attempt.js";
import { withinBudget } from "../algebra/budget.js";
import { sub } from "../algebra/build.js";
import type { Choice } from "../algebra/choose.js";
import { sampleValue, type Values } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { D, has } from "../algebra/expr.js";
import { factoredText, shortText } from "../algebra/factored.js";
import { format } from "../algebra/format.js";
import { constantValue } from "../algebra/precise.js";
import { substitute } from "../algebra/rewrite.js";
import { LIMITS } from "../language/limits.js";
import type { Operator } from "../language/operator.js";
import type { Settings } from "../language/settings.js";
import { InputError } from "../language/source.js";
import { type ErrorLevel, relativeError } from "./operator-error.js";
import { type OrderRise, orderRises } from "./operator-rises.js";
import { aboutOperator, chosenSides, inDoubles, pointsOf, readGiven, withValues } from "./operator-values.js";

export type { OrderRise };

export interface OperatorAuditOptions {
  readonly set?: Settings;
  /** How many powers of h to give. The default is 2. */
  readonly terms?: number;
}

/** coefficient·power. The power is `(h*D)^order`, or for a two-sided operator may hold `h*abs(D)`. */
export interface OperatorTerm {
  readonly order: string;
  readonly orderValue?: number;
  readonly coefficient: string;
  readonly coefficientValue?: number;
  readonly power: string;
}

/**
 * generating = approximates·(1 + Σ coefficient·power + …). Every formula is text in the language of the files. Once
 * every parameter has a value the formulas stay general where they hold, and the `…Value` keys give the numbers.
 */
export interface OperatorAudit {
  readonly kind: "operator";
  readonly name: string;
  readonly title?: string;
  readonly source?: string;
  /** The values that were set. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly conditions: readonly string[];
  /** Both hold the names of the chosen constants. A stencil at `points` has its weights put in. */
  readonly approximates: string;
  readonly generating: string;
  readonly consistent: boolean;
  /** "exact" where no term is left. It is 0 or below for an inconsistent operator. */
  readonly order: string;
  readonly orderValue?: number;
  readonly coefficient: string;
  readonly coefficientValue?: number;
  /** By rising order, the leading term first. */
  readonly terms: readonly OperatorTerm[];
  /** The constants under `choose`, and the weight at each of `points` as `w[offset]`. */
  readonly chosen: Readonly<Record<string, string>>;
  readonly chosenValue?: Readonly<Record<string, number>>;
  /**
   * Present where something was solved for. "none" means that no values make the operator consistent, and "unsolved"
   * that a higher order needs the root of an equation for which no formula was found.
   */
  readonly solution?: "unique" | "several" | "family" | "none" | "unsolved";
  /** The constants that the highest order leaves free. */
  readonly free: readonly string[];
  /** The other choices of the same order. */
  readonly alternatives: readonly Readonly<Record<string, string>>[];
  readonly rises: readonly OrderRise[];
  readonly notes: readonly string[];
  /** False if the operator is inconsistent. */
  readonly passed: boolean;
}

const MOST_TERMS = 30;
const RISES_WORK = LIMITS.analysisWork / 2;
const NUMBER_KEYS = ["orderValue", "coefficientValue", "chosenValue"];

function constantsOf({ stencil }: Operator, { values }: Choice, order: Operator["free"]): [string, Expr][] {
  const put = (e: Expr): Expr => substitute(e, values);
  return [
    ...order.filter((symbol) => values.has(symbol)).map((symbol): [string, Expr] => [symbol.name, put(symbol)]),
    ...stencil.map(({ offset, weight }): [string, Expr] => [`w[${format(offset)}]`, put(weight)]),
  ];
}

/** Whether a general formula gives the specific one at the values. */
function agrees(general: Expr, specific: Expr, values: Values): boolean {
  const [a, b] = [general, specific].map((e) => sampleValue(e, values));
  return Math.abs(a - b) <= 1e-9 * Math.abs(b) || Math.max(Math.abs(a), Math.abs(b)) < 1e-14 * Number(b === 0);
}

/** The terms found with the values put in, each in its general form where the general expansion has it too. */
function termsOf(levels: readonly ErrorLevel[], general: readonly ErrorLevel[], values: Values): OperatorTerm[] {
  return levels.flatMap(({ order, parts }) => {
    const twin = general.find(
      (level) =>
        agrees(level.order, order, values) &&
        level.parts.length === parts.length &&
        level.parts.every(({ coefficient }, k) => agrees(coefficient, parts[k].coefficient, values)),
    );
    return parts.map((part, k) => {
      const coefficientValue = constantValue(part.coefficient);
      if (!Number.isFinite(coefficientValue ?? 0))
        throw new AlgebraError(
          `the term in h^${format(order)} has the coefficient ${format(part.coefficient)}, which is not finite`,
        );
      const { coefficient, power } = twin?.parts[k] ?? part;
      const shown = format(twin?.order ?? order);
      return {
        order: shown,
        orderValue: constantValue(order),
        coefficient: factoredText(coefficient),
        coefficientValue,
        power,
      };
    });
  });
}

/** The order of terms may change with the parameters; the expansion is sorted at the first point. */
function rangeNotes(levels: readonly ErrorLevel[], points: readonly Values[]): string[] {
  const [lead, ...later] = levels.map(({ order }) => order);
  if (!lead) return [];
  const isMixed = (e: Expr): boolean => new Set(points.map((point) => sampleValue(e, point) > 0)).size > 1;
  return [
    ...(isMixed(lead) ? [`The operator is consistent only where ${format(lead)} > 0.`] : []),
    ...later
      .filter((order) => isMixed(sub(order, lead)))
      .map((order) => `Where ${format(order)} < ${format(lead)}, the order is ${format(order)}.`),
  ];
}

function solutionKind({ choices, free }: Operator, consistent: boolean): OperatorAudit["solution"] {
  if (choices[0].unmet?.reason === "no formula") return "unsolved";
  if (!consistent) return "none";
  return choices[0].values.size < free.length ? "family" : choices.length > 1 ? "several" : "unique";
}

function solutionNotes(audit: Omit<OperatorAudit, "notes">, { unmet }: Choice, hasParameters: boolean): string[] {
  const { solution, free, alternatives, order } = audit;
  const notes: string[] = [];
  if (!audit.consistent) notes.push("The operator is inconsistent: its error does not vanish as h tends to 0.");
  if (solution === "none") notes.push("There is no solution: no values of the constants make the operator consistent.");
  if (solution === "family")
    notes.push(`There is a family of solutions: every ${free.join(" and ")} gives order ${order}.`);
  if (alternatives.length > 0)
    notes.push(
      `There are ${alternatives.length + 1} solutions of this order. The terms are those of the first; a condition under where picks one.`,
    );
  if (unmet) {
    const outcome = unmet.reason === "no formula" ? "for whose roots no formula was found" : "which has no real root";
    notes.push(`A higher order needs ${factoredText(unmet.equation)} = 0, ${outcome}.`);
  }
  if (solution === "unsolved" && hasParameters)
    notes.push("With the parameters set, a polynomial's roots are found as numbers.");
  return notes;
}

/** The order and the error terms of an operator, from its expansion with z = exp(−hD). */
export function auditOperator(operator: Operator, { set = {}, terms = 2 }: OperatorAuditOptions = {}): OperatorAudit {
  if (!Number.isInteger(terms) || terms < 1 || terms > MOST_TERMS)
    throw new InputError(`the number of terms must be a whole number from 1 to ${MOST_TERMS}, not ${terms}`);
  const given = readGiven(operator, set);
  const derive = (): OperatorAudit => {
    const values = inDoubles(given);
    const fixed = withValues(operator, given);
    const [choice, ...others] = fixed.choices;
    const points = pointsOf(fixed, choice);
    const expansion = (of: Operator, chosen: Choice, at: readonly Values[], count: number): ErrorLevel[] =>
      relativeError(chosenSides(of, chosen), at.slice(0, 2), count);
    // A second term is needed to tell where the first one leads.
    const levels = expansion(fixed, choice, points, Math.max(terms, 2));

    const generalOf = (specific: Choice): Choice | undefined =>
      given.size === 0 || fixed.parameters.length > 0 || fixed.free.length < operator.free.length
        ? undefined
        : operator.choices.find(
            ({ values: general }) =>
              general.size === specific.values.size &&
              [...specific.values].every(([key, e]) => general.has(key) && agrees(general.get(key)!, e, values)),
          );
    const textsOf = (specific: Choice): Record<string, string> => {
      const general = generalOf(specific);
      const constants = constantsOf(fixed, specific, fixed.free);
      const twins = general ? constantsOf(operator, general, operator.free) : [];
      const holds = general && twins.every(([, e], k) => agrees(e, constants[k][1], values));
      return Object.fromEntries((holds ? twins : constants).map(([name, e]) => [name, shortText(e)]));
    };
    const general = generalOf(choice);
    const found = termsOf(
      levels.slice(0, terms),
      (general && attempt(() => expansion(operator, general, [values], terms))) ?? [],
      values,
    );
    const [shown, shownChoice] = general ? [operator, general] : [fixed, choice];
    const [lead] = general
      ? (attempt(() => expansion(operator, general, pointsOf(operator, general), 1)) ?? [])
      : levels;

    const rises = lead ? attempt(() => withinBudget(RISES_WORK, () => orderRises(shown, shownChoice, lead))) : [];
    const consistent = levels.length === 0 || sampleValue(levels[0].order, points[0]) > 1e-9;
    const free = fixed.free.filter((symbol) => !choice.values.has(symbol)).map(({ name }) => name);
    const numbers = constantsOf(fixed, choice, fixed.free).map(([name, e]) => [name, constantValue(e)] as const);
    const names = Object.keys(textsOf(choice));
    const audit: Omit<OperatorAudit, "notes"> = {
      kind: "operator",
      name: operator.name,
      title: operator.title,
      source: operator.source,
      parameters: Object.fromEntries(values),
      conditions: operator.conditions.map(({ text }) => text),
      approximates: format(operator.approximates),
      generating: format((operator.stencil.length > 0 ? fixed : operator).generating),
      consistent,
      order: found[0]?.order ?? "exact",
      orderValue: found[0]?.orderValue,
      coefficient: found[0]?.coefficient ?? "0",
      coefficientValue: found.length > 0 ? found[0].coefficientValue : 0,
      terms: found,
      chosen: textsOf(choice),
      chosenValue:
        numbers.length > 0 && numbers.every(([, value]) => value !== undefined)
          ? Object.fromEntries(numbers.map(([, value], k) => [names[k], value!]))
          : undefined,
      solution: fixed.free.length + fixed.stencil.length > 0 ? solutionKind(fixed, consistent) : undefined,
      free,
      alternatives: others.map(textsOf),
      rises: rises ?? [],
      passed: consistent,
    };
    const isMixed = levels.some(({ parts }) => has(parts[0].coefficient, D));
    const notes = [
      ...solutionNotes(audit, choice, fixed.parameters.length > 0),
      ...rangeNotes(levels, points),
      ...(rises
        ? []
        : ["The values at which the order rises are left out: finding them is past the limit of symbolic work."]),
      ...(isMixed ? ["The target has derivatives of several orders, so the coefficients depend on D."] : []),
    ];
    // Keys without a value are left out, and so are the numbers while a parameter has none.
    const isWithheld = (key: string): boolean => fixed.parameters.length > 0 && NUMBER_KEYS.includes(key);
    return JSON.parse(JSON.stringify({ ...audit, notes }, (key, value) => (isWithheld(key) ? undefined : value)));
  };
  return aboutOperator(operator, given, derive, terms);
}
