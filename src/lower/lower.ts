import { add, call, mul, sub } from "../algebra/build.js";
import { type CalculusSetting, evaluateCalculus } from "../algebra/calculus.js";
import { hasValues } from "../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { withinBudget } from "../algebra/budget.js";
import { AlgebraError } from "../algebra/errors.js";
import {
  axisOf,
  findCalls,
  has,
  HT,
  isCall,
  N,
  num,
  ONE,
  STEP,
  sym,
  T,
  wholeValue,
  X,
  Y,
  ZERO,
} from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { replace, rewrite } from "../algebra/rewrite.js";
import { type Condition, failure, mayHold, mentionsIn } from "../language/condition.js";
import { located } from "../language/elaborate.js";
import { LIMITS } from "../language/limits.js";
import { type Equation, parameterValues, type Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import { dropAbsentTerms } from "./absent.js";
import { ABSENT } from "./bindings.js";
import { checkGeometry } from "./check-geometry.js";
import { allEquations, type Form, level, rememberedUnknowns } from "./form.js";
import { forEachTerm, type Instance, match } from "./match.js";
import { mergeMemory } from "./merge-memory.js";
import { newestShift, shiftInTime, withNewestOutsideSums } from "./shift.js";
import { translator, unknownFor, withRangeEnds } from "./translate.js";
import type { Translation } from "./translation.js";
import { unknownData } from "./unknown-data.js";

/** The equations of one step, written for the level that they solve for. In a start, that level's number is known. */
function lowerStep(
  equations: readonly Equation[],
  instances: readonly Instance[],
  context: Translation,
  number?: Expr,
): Expr[] {
  const { unknowns } = context;
  const { span } = equations[0];
  const translated = instances.flatMap((instance) => {
    const translate = translator(context, instance);
    return equations.map((equation) =>
      located(equation.span, () =>
        dropAbsentTerms(evaluateCalculus(translate(equation.residual), context.calculus), unknowns),
      ),
    );
  });
  const fixLevels = (e: Expr): Expr =>
    rewrite(e, (part) =>
      isCall(part, "memory")
        ? part
        : isCall(part, "level") && number
          ? level(part.args[0], replace(part.args[1], N, number))
          : undefined,
    );
  const relative = Math.max(...translated.map(newestShift));
  const isByNumber =
    number !== undefined &&
    translated.some((e) => findCalls(e, "level").some(({ args }) => add(args[1], N) === number));
  const newest = isByNumber ? Math.max(relative, 0) : relative;
  if (!Number.isFinite(newest))
    throw new InputError(
      "this step holds no unknown at a level near n, so there is nothing to solve for",
      span,
      "Write it in u and u[n-1], or in u[n+1] and u.",
    );
  const step = translated.map((e) =>
    fixLevels(located(span, () => withNewestOutsideSums(shiftInTime(e, num(-newest), context)))),
  );
  if (findCalls(step, "interpolant").some(({ args }) => args[1] !== ZERO)) {
    throw new InputError(
      "an interpolant operator is taken at the newest level only",
      span,
      "Move its point of evaluation with the key at.",
    );
  }
  if (findCalls(step, "pastOf").length > 0)
    throw new InputError("past(…) stands only as the argument of a function that has it in the pattern", span);
  const isConstant = (e: Expr): boolean => !has(e, T, X, Y, N, ...unknowns) && (context.isUniform || !has(e, HT));
  return step.map((e) => mergeMemory(e, isConstant));
}

/** edge(e, axis) as e times 1 at the two nodes next to the ends, and times 0 elsewhere. */
function atEdges(e: Expr, { ranges }: Problem): Expr {
  return rewrite(e, (part, recurse) => {
    if (!isCall(part, "edge")) return undefined;
    const [operand, place] = part.args;
    const range = ranges[axisOf(place)];
    if (!range) throw new AlgebraError("edge needs a rectangle, not a triangulation");
    const distance = call("min", sub(place, range[0]), sub(range[1], place));
    return mul(call("if", call("<", distance, mul(num(3, 2), STEP[axisOf(place)])), ONE, ZERO), recurse(operand));
  });
}

function lowerWithinBudget(problem: Problem, scheme: Scheme): Form {
  const {
    instances,
    equations,
    conditions: matched,
    isGuarded,
  } = located(problem.equations[0].span, () => match(problem, scheme));
  const values = parameterValues(problem);
  const conditions: Condition[] = [...problem.conditions, ...matched];
  const assume = (test: Expr): void => {
    const condition = {
      test,
      text: format(test),
      span: [...scheme.operators.values()].find(({ kind }) => kind === "interpolant")?.span ?? scheme.step[0].span,
      mentions: mentionsIn(test, problem.parameters),
    };
    if (!mayHold(condition, values))
      throw failure(
        { ...condition, text: test === ZERO ? "an order from 0 to 1 in an interpolant's caputo" : condition.text },
        values,
        scheme.name,
      );
    if (test !== ONE && hasValues(test, values) && !conditions.some((other) => other.test === test))
      conditions.push(condition);
  };
  const calculus: CalculusSetting = { ranges: problem.ranges, values, assume };
  const further = instances.flatMap((instance) =>
    [...scheme.unknowns].map(([name, { residual }]): [Sym, Expr] => [
      unknownFor(name, instance.bindings),
      withRangeEnds(forEachTerm([residual], instance)[0](residual), problem),
    ]),
  );
  const approximations = [...problem.fields.map((field): [Sym, Expr] => [field, field]), ...further];
  const context: Translation = {
    problem,
    scheme,
    calculus,
    unknowns: approximations.map(([symbol]) => symbol),
    isUniform: !scheme.time.mesh,
    startTime: problem.ranges.t[0],
    names: new Map(problem.names),
  };
  const constant = translator(context, instances[0]);
  const whole = lowerStep(scheme.step, instances, context);
  const step = whole.map((e) => rewrite(e, (part) => (isCall(part, "edge") ? ZERO : undefined)));
  const start = scheme.start.map(({ until, equations: own }, k) => ({
    until: dropAbsentTerms(constant(until), []),
    step: lowerStep(own, instances, context, wholeValue(until) === k + 1 ? until : undefined).map((e) =>
      atEdges(e, problem),
    ),
  }));
  const remembered = rememberedUnknowns(allEquations({ step, start }));
  const unknowns = approximations.map(([symbol, approximates]) =>
    located(problem.span ?? scheme.step[0].span, () =>
      unknownData(problem, symbol, approximates, symbol === approximates || remembered.has(symbol.name), calculus),
    ),
  );
  const hint = "Each unknown needs an equation that holds its newest level.";
  const idle = unknowns.find(({ symbol }) => !step.some((e) => has(e, symbol)));
  if (idle)
    throw new InputError(`${plainName(idle.symbol.name)} does not appear in the step`, scheme.step[0].span, hint);
  const withoutPast = step.map((e) =>
    rewrite(e, (part) =>
      isCall(part, "level") && (wholeValue(part.args[1]) ?? 0) < 0 ? sym(`%known ${part.id}`) : undefined,
    ),
  );
  const open = unknowns.find(({ symbol }) => !withoutPast.some((e) => has(e, symbol)));
  if (open) {
    const reason = `the step does not determine the newest level of ${plainName(open.symbol.name)}`;
    throw new InputError(reason, scheme.step[0].span, hint);
  }

  const claimed = (claim: Expr | "exact"): Expr | "exact" | undefined => {
    if (claim === "exact") return claim;
    const all = instances
      .flatMap((instance) => forEachTerm([claim], instance).map((bind) => bind(claim)))
      .filter((e) => !has(e, ABSENT));
    return all.length > 0 ? call("min", ...new Set(all)) : undefined;
  };
  const claims = Object.fromEntries(
    Object.entries(scheme.claims).map(([axis, claim]) => [axis as AxisName, claimed(claim)]),
  );
  const { mesh } = scheme.time;
  const time = {
    ...scheme.time,
    mesh: mesh && { shape: constant(mesh.shape), restarts: mesh.restarts.map(constant).filter((e) => !has(e, ABSENT)) },
  };
  const form: Form = {
    problem,
    scheme,
    values,
    unknowns,
    equations,
    step,
    stepWithEdges: findCalls(whole, "edge").length > 0 ? whole.map((e) => atEdges(e, problem)) : undefined,
    start,
    time,
    conditions,
    isGuarded,
    claims,
    names: context.names,
  };
  checkGeometry(form);
  return form;
}

/** Matches the problem to the scheme, and gives the discrete form. */
export function lower(problem: Problem, scheme: Scheme): Form {
  return located(scheme.step[0].span, () => withinBudget(LIMITS.readingWork, () => lowerWithinBudget(problem, scheme)));
}
