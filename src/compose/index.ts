import { add, mul, neg, sub, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import { evaluate } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXES, AXIS, decimal, findAll, findCalls, has, num, T, termsOf, ZERO } from "../algebra/expr.js";
import { isNegative } from "../algebra/format.js";
import { opaque } from "../algebra/functions.js";
import { rewrite, splitFactors } from "../algebra/rewrite.js";
import { defaultAccuracy, parameterValues, type Problem, residualsOf } from "../language/problem.js";
import { readsPast } from "./breaks.js";
import { spaceOrderFor, stagesFor, timeMeshFor, type TimeMeshChoice } from "./choices.js";
import { Draft } from "./draft.js";
import { weakForm } from "./elements.js";
import { isRoughInSpace } from "./roughness.js";
import { Differences, withRieszPairs } from "./space.js";
import { highestOrder, histories, splitSource, startData } from "./survey.js";
import { isInTime, TimeOperators } from "./time.js";
import { transportSpeed } from "./transport.js";
import { block, list, quoted } from "./yaml.js";

export interface ComposeOptions {
  /** The error that the scheme should reach cheaply, which decides its orders. The default is that of `solve`. */
  readonly accuracy?: number;
}

export interface Composition {
  readonly text: string;
  readonly timeMesh: TimeMeshChoice;
}

/** The residuals in the order of the fields: each takes the one with its highest derivative in time. */
function residualsByField(problem: Problem): Expr[] {
  const values = parameterValues(problem);
  const residuals = residualsOf(problem);
  const pairs = problem.fields.flatMap((field, k) =>
    residuals.map((residual, row) => ({ k, row, order: Math.max(-9, highestOrder(residual, [field], "t", values)) })),
  );
  const rows = problem.fields.map(() => -1);
  for (const { k, row } of pairs.sort((a, b) => b.order - a.order))
    if (rows[k] < 0 && !rows.includes(row)) rows[k] = row;
  return rows.map((row) => residuals[row]);
}

/** left = right, with the terms in which time acts on the left, and as few minus signs there as may be. */
function equationText(draft: Draft, residual: Expr, isLeft: (term: Expr) => boolean): string {
  const terms = termsOf(residual);
  const left = terms.some(isLeft) ? terms.filter(isLeft) : terms.slice(0, 1);
  const sides = [sum(left), neg(sum(terms.filter((term) => !left.includes(term))))];
  return sides.map((side) => draft.print(left.every(isNegative) ? neg(side) : side)).join(" = ");
}

/** The scheme's text, and what the refinement of grids must know of it. */
export function compose(problem: Problem, options: ComposeOptions = {}): Composition {
  const accuracy = options.accuracy ?? problem.defaults.accuracy ?? defaultAccuracy(problem);
  const { fields, axes, mesh } = problem;
  const draft = new Draft(problem);
  const [stages, order] = [stagesFor(problem, accuracy), spaceOrderFor(problem, accuracy)];
  const averaged = (e: Expr): Expr => opaque("average", [e, num(order)]);
  const discretise = (e: Expr): Expr =>
    rewrite(e, (part) => {
      if (!draft.isUnknown(part)) return part;
      if (!isDerivative(part)) return undefined;
      return isInTime(part) ? time.apply(part) : space.apply(part);
    });
  const space: Differences = new Differences(draft, order, discretise);
  const time: TimeOperators = new TimeOperators(draft, discretise);
  time.declareRates();

  const place = [...axes.map((axis) => AXIS[axis]), T];
  const isDifferenced = (terms: Expr): boolean =>
    !mesh && axes.some((axis) => highestOrder(terms, fields, axis, draft.values) > 0);
  const rows = residualsByField(problem).map((residual, k) => {
    const { terms, source } = splitSource(residual, fields);
    const f = opaque(draft.fresh(fields.length > 1 ? `f${k + 1}` : "f"), place);
    const paired = splitSource(withRieszPairs(terms), fields).terms;
    const pattern = add(terms, neg(f));
    if (mesh) return { pattern, step: add(weakForm(paired, draft, discretise), neg(opaque("load", [f]))) };
    const isRough = (e: Expr): boolean => isDifferenced(terms) && isRoughInSpace([e], problem);
    const discrete = termsOf(paired).map((term) => {
      const [known, unknown] = splitFactors(term, (factor) => has(factor, ...fields));
      const isReaction = !isDifferenced(unknown) && findAll(unknown, isInTime).length === 0;
      return isReaction && isRough(known) ? mul(averaged(known), discretise(unknown)) : discretise(term);
    });
    const damping = axes.flatMap((axis) => {
      const speed = transportSpeed(terms, fields[k], axis, problem);
      return speed === 0 ? [] : [mul(decimal(speed), space.damping(fields[k], axis))];
    });
    return { pattern, step: add(...discrete, ...damping, neg(isRough(source) ? averaged(f) : f)) };
  });

  const timeMesh = timeMeshFor(problem, stages, time.startingPower);
  const patterns = rows.map(({ pattern }) => pattern);
  const isBound = (name: string): boolean => name === "pi" || patterns.some(({ symbols }) => symbols.has(name));
  const restarts = timeMesh.restarts.map(({ time: at, value }) =>
    [...at.symbols].every(isBound) ? draft.print(at) : String(value),
  );
  const timeNames = [...draft.operators.t.values()].map((name) => `@${name}`);
  const rates = draft.unknowns.map(({ symbol }): Sym => symbol);
  const steps = rows.map(({ step }) =>
    equationText(draft, step, (term) => findCalls(term, ...timeNames).length > 0 || has(term, ...rates)),
  );
  const method = mesh ? " with linear elements" : axes.length > 0 ? " with differences in space" : "";
  const operators = AXES.flatMap((axis) =>
    block(
      axis,
      [...draft.operators[axis]].map(([declaration, name]) => `${name}: ${declaration}`),
    ),
  );
  const [highest = ZERO] = time.orders.sort((a, b) => evaluate(b, draft.values) - evaluate(a, draft.values));
  const inTime = sub(num(stages + 1), evaluate(highest, draft.values) > 0 ? highest : ZERO);
  const claims = [
    `t: ${draft.print(inTime)}`,
    ...axes.map((axis) => `${axis}: ${mesh ? 2 : (space.orders[axis] ?? order)}`),
  ];
  const lines = [
    "scheme: composed",
    `title: Radau collocation in time${method}`,
    `fields: [${fields.map((field) => draft.print(field)).join(", ")}]`,
    ...list(
      "for",
      patterns.map((e) => equationText(draft, e, (term) => findAll(term, isInTime).length > 0)),
    ),
    ...(draft.conditions.size > 0 ? [`where: [${[...draft.conditions].join(", ")}]`] : []),
    `nodes: radau(${stages})`,
    ...block("mesh", [
      `t: ${timeMesh.grading === 1 ? "s" : `s^${timeMesh.grading}`}`,
      ...(restarts.length > 0 ? [`restart: [${restarts.join(", ")}] # where the solution loses smoothness`] : []),
    ]),
    ...(readsPast(problem) ? ["past: polynomial"] : []),
    ...(findCalls(patterns, "integral").some((e) => has(e, ...fields)) ? [`integrals: gauss(${stages + 1})`] : []),
    ...(!mesh && isRoughInSpace([...startData(problem), ...(readsPast(problem) ? histories(problem) : [])], problem)
      ? [`smoothing: ${order}`]
      : []),
    ...block(
      "define",
      [...draft.definitions].map(([name, body]) => `${name}: ${quoted(body)}`),
    ),
    ...block(
      "unknowns",
      draft.unknowns.map(({ symbol, approximates }) => `${symbol.name}: ${quoted(draft.print(approximates))}`),
    ),
    ...block("operators", operators),
    ...list("step", [...steps, ...draft.unknowns.map(({ equation }) => equation)]),
    `claims: {${claims.join(", ")}}`,
  ];
  return { text: `${lines.join("\n")}\n`, timeMesh };
}

/** A scheme for a problem that names none, in the language of the files. */
export const composeScheme = (problem: Problem, options?: ComposeOptions): string => compose(problem, options).text;
