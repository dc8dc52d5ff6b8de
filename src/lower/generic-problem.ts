import { add, call, mul, neg, rebuild, sub } from "../algebra/build.js";
import { evaluate, samplePoints, type Values } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import {
  AXIS,
  decimal,
  factorsOf,
  findAll,
  has,
  isBoundVariable,
  isCall,
  ONE,
  sym,
  T,
  termsOf,
  X,
  Y,
  ZERO,
} from "../algebra/expr.js";
import { isNegative, plainName } from "../algebra/format.js";
import { asOpaque, opaque } from "../algebra/functions.js";
import { rewriter } from "../algebra/rewrite.js";
import { failure, mapCondition, mayHold } from "../language/condition.js";
import type { FieldData, Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import { readSettings, type Settings } from "../language/settings.js";

/** The most general problem of a scheme's class, with its functions opaque. */
export interface GenericProblem {
  /** Its parameters have the values that were set, and otherwise sample values that meet the conditions. */
  readonly problem: Problem;
  readonly free: readonly Sym[];
  /** More values for the parameters, spread over the region that the conditions allow. */
  readonly points: readonly Values[];
}

export function genericProblem(scheme: Scheme, settings: Settings = {}): GenericProblem {
  const { pattern } = scheme;
  const lag = sym(pattern.constants.some(({ name }) => name === "$tau") ? "lag" : "tau");
  const variable = sym("%s#p0");
  const anyPast = (field: Expr): Expr[] => {
    const integral = call(
      "integral",
      opaque("g", [variable, call("delayed", field, add(T, variable))]),
      variable,
      neg(lag),
      ZERO,
    );
    return [field, call("delayed", field, sub(T, lag)), ...(scheme.time.integrals.kind === "gauss" ? [] : [integral])];
  };
  const plain: (e: Expr) => Expr = rewriter((e) => {
    if (e.kind === "symbol") return e.name.startsWith("$") ? sym(plainName(e.name)) : e;
    if (isCall(e, "sumTerms")) return plain(e.args[0]);
    const unknown = asOpaque(e);
    const args = unknown
      ? e.args.flatMap((arg) => (isCall(arg, "pastOf") ? anyPast(plain(arg.args[0])) : [plain(arg)]))
      : [];
    return unknown && opaque(plainName(unknown.name), args, unknown.orders);
  });
  const equations = pattern.equations.map(({ residual, span }) => ({ residual: plain(residual), span }));
  const names = [...new Set([...pattern.constants.map(plain), lag])].filter((name) =>
    equations.some(({ residual }) => has(residual, name as Sym)),
  ) as Sym[];
  const given = readSettings(
    settings,
    names.map(({ name }) => name),
    scheme.name,
  );
  const fixed = new Map([...given].map(([name, value]) => [name, evaluate(value)]));
  const conditions = scheme.conditions.map((condition) => mapCondition(condition, plain));
  const failing = conditions.find((condition) => !mayHold(condition, fixed));
  if (failing) throw failure(failing, fixed, scheme.name);
  const points = samplePoints(
    names.map(({ name }) => name),
    conditions.map(({ test }) => test),
    fixed,
    48,
  );
  const fields = pattern.fields.map(plain) as Sym[];
  const data: FieldData = {
    start: [ZERO, ZERO, ZERO],
    history: ZERO,
    sides: pattern.axes.flatMap(() => [0, 1].map(() => ({ kind: "value", data: ZERO }))),
  };
  const problem: Problem = {
    name: scheme.source.name,
    axes: pattern.axes,
    ranges: { t: [ZERO, ONE], ...Object.fromEntries(pattern.axes.map((axis) => [axis, [ZERO, ONE]])) },
    fields,
    equations,
    data: new Map(fields.map((field) => [field, data])),
    parameters: new Map(names.map((name) => [name, given.get(name.name) ?? decimal(points[0].get(name.name)!)])),
    conditions: [],
    names: new Map(),
    defaults: { directory: "." },
    warnings: [],
  };
  return { problem, free: names.filter(({ name }) => !given.has(name)), points };
}

/** The problem with each piece of known data that varies replaced by an opaque function of the same variables. */
export function withOpaqueData(problem: Problem): Problem {
  const functions = new Map<Expr, Expr>();
  const taken = new Set([...problem.fields, ...problem.parameters.keys()].map(({ name }) => name));
  const varies = (e: Expr): boolean => has(e, T, X, Y);
  const isData = (e: Expr): boolean => !has(e, ...problem.fields);
  const hidden = (e: Expr): Expr => {
    if (!varies(e) || findAll(e, (part) => asOpaque(part) !== undefined).length > 0) return e;
    if (!problem.names.has(e) && (problem.names.has(neg(e)) || termsOf(e).every(isNegative)))
      return neg(hidden(neg(e)));
    const [constant, rest] = [false, true].map((wanted) =>
      mul(...factorsOf(e).filter((factor) => varies(factor) === wanted)),
    );
    if (constant !== ONE && !problem.names.has(e)) return mul(constant, hidden(rest));
    if (!functions.has(e)) {
      const name = [problem.names.get(e), ..."fgqr", `f${functions.size}`].find(
        (candidate) => candidate && !taken.has(candidate),
      )!;
      taken.add(name);
      const variables = findAll(e, (part) => part.kind === "symbol" && isBoundVariable(part.name) && has(e, part));
      functions.set(
        e,
        opaque(name, [
          ...[...problem.axes, "t" as const].map((axis) => AXIS[axis]).filter((axis) => has(e, axis)),
          ...variables,
        ]),
      );
    }
    return functions.get(e)!;
  };
  const hide: (e: Expr) => Expr = rewriter((e) => {
    if (asOpaque(e)) return e;
    if (isData(e)) return hidden(e);
    if (e.kind === "sum" || e.kind === "product") {
      const join = e.kind === "sum" ? add : mul;
      return join(hidden(join(...e.args.filter(isData))), ...e.args.filter((arg) => !isData(arg)).map(hide));
    }
    const keepsRest =
      e.kind === "call" && ["delayed", "integral", "partial", "caputo", "rl", "rlRight", "riesz"].includes(e.name);
    return keepsRest ? rebuild(e, e.args.with(0, hide(e.args[0]))) : undefined;
  });
  return {
    ...problem,
    equations: problem.equations.map((equation) => ({ ...equation, residual: hide(equation.residual) })),
  };
}
