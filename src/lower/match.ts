import { add, call, div, mul, sub, sum } from "../algebra/build.js";
import { hasValues, sampleValue, type Values } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS, decimal, findAll, findCalls, has, isCall, sym, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { asOpaque, opaque } from "../algebra/functions.js";
import { replace, rewrite } from "../algebra/rewrite.js";
import { type Condition, failure, mapCondition, mentionsIn } from "../language/condition.js";
import { textOf } from "../language/elaborate.js";
import { parameterValues, type Problem, residualsOf } from "../language/problem.js";
import type { OrderRule, Scheme } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import { ABSENT, Bindings, Mismatch } from "./bindings.js";
import { matchByName } from "./match-named.js";
import { type EquationMatch, type Group, matchEquation, nameOf } from "./match-terms.js";
import { canonicalDerivatives, splitTerms } from "./terms.js";

/** The problem is not of the class that the scheme is for. */
export class SchemeMismatch extends InputError {}

/** One use of the scheme's body: a system has one for each field, unless the pattern is itself a system. */
export interface Instance {
  readonly bindings: Bindings;
  readonly groups: readonly Group[];
}

export interface Match {
  readonly instances: readonly Instance[];
  /** The problem's equations as the scheme takes them: scaled, and in the order of the fields. */
  readonly equations: readonly Expr[];
  readonly conditions: readonly Condition[];
  /** Whether the match rests on the values of the parameters, as when an order happens to be 2. */
  readonly isGuarded: boolean;
}

/** An integral over the order of a derivative, as the sum that the rule makes of it. */
function withOrderRule(residual: Expr, rule: OrderRule): Expr {
  return rewrite(residual, (e) => {
    if (!isCall(e, "integral")) return undefined;
    const [body, variable, from, to] = e.args as [Expr, Sym, Expr, Expr];
    if (!findCalls(body, "caputo", "rl", "rlRight", "riesz").some(({ args }) => has(args[2], variable)))
      return undefined;
    const width = sub(to, from);
    return sum(
      rule.nodes.map((node, k) => mul(width, rule.weights[k], replace(body, variable, add(from, mul(width, node))))),
    );
  });
}

/** For each field, the equation that holds its highest derivative in time. */
function equationsByField(problem: Problem, residuals: readonly Expr[], values: Values): number[] {
  const canonical = canonicalDerivatives(problem.fields, () => false);
  const scores = residuals.flatMap((residual, equation) =>
    splitTerms(canonical(residual), problem.fields)[0].map(({ target, derivatives }) => ({
      equation,
      field: problem.fields.indexOf(target as Sym),
      order:
        sampleValue(derivatives.t.order, values) +
        1e-3 * sampleValue(add(derivatives.x.order, derivatives.y.order), values),
    })),
  );
  const chosen = problem.fields.map(() => -1);
  for (const { equation, field } of scores.sort((a, b) => b.order - a.order)) {
    if (field >= 0 && chosen[field] < 0 && !chosen.includes(equation)) chosen[field] = equation;
  }
  const spare = [...residuals.keys()].filter((k) => !chosen.includes(k));
  return chosen.map((equation) => (equation >= 0 ? equation : spare.shift()!));
}

/** The name as the k-th term of its sum has it, where `terms` gives k for each group. */
export function nameInTerm(name: string, groups: readonly Group[], terms: ReadonlyMap<Group, number>): string {
  const group = groups.find(({ names }) => names.has(name));
  return group && terms.has(group) ? `${name}#${terms.get(group)}` : name;
}

export function groupsIn(parts: readonly Expr[], groups: readonly Group[]): Group[] {
  const outsideSums = parts.map((part) => rewrite(part, (e) => (isCall(e, "sumTerms") ? sym("%sum") : undefined)));
  const names = findAll(outsideSums, () => true).map(nameOf);
  return groups.filter((group) => names.some((name) => group.names.has(name)));
}

/** An expression of the pattern's names in the problem's terms: once for each term of the sums that it mentions. */
export function forEachTerm(parts: readonly Expr[], { bindings, groups }: Instance): ((e: Expr) => Expr)[] {
  const choices = groupsIn(parts, groups).reduce(
    (sofar, group) =>
      sofar.flatMap((terms) => Array.from({ length: group.count }, (_, k) => new Map([...terms, [group, k]]))),
    [new Map<Group, number>()],
  );
  const named = (e: Expr, terms: ReadonlyMap<Group, number>): Expr =>
    rewrite(e, (part) => {
      if (isCall(part, "sumTerms"))
        return sum(forEachTerm(part.args, { bindings, groups }).map((bind) => bind(part.args[0])));
      const name = nameInTerm(nameOf(part), groups, terms);
      if (name === nameOf(part)) return undefined;
      return part.kind === "symbol" ? sym(name) : opaque(name, part.args, asOpaque(part)!.orders);
    });
  return choices.map((terms) => (e) => bindings.instantiate(named(e, terms)));
}

/** Whether a condition holds, judged at a few places if it depends on x, y or t. */
function holds({ test }: Condition, problem: Problem, values: Values): boolean {
  return [0.03, 0.29, 0.5, 0.71, 0.97].every((fraction) => {
    const places = Object.entries(problem.ranges).map(([axis, range]): [string, number] => {
      const [from, to] = range.map((end) => sampleValue(end, values));
      return [AXIS[axis as keyof typeof AXIS].name, from + fraction * (to - from)];
    });
    const point = new Map([...values, ...places]);
    const isOpen = !hasValues(test, point) || findAll(test, (e) => asOpaque(e) !== undefined).length > 0;
    return isOpen || sampleValue(test, point) !== 0;
  });
}

function boundConditions(scheme: Scheme, instance: Instance, excused: (condition: Condition) => boolean): Condition[] {
  const isDropped = ({ test }: Condition): boolean => instance.bindings.unbound(test).length > 0 || has(test, ABSENT);
  return scheme.conditions
    .filter((condition) => !excused(condition))
    .flatMap((condition) => forEachTerm([condition.test], instance).map((bind) => mapCondition(condition, bind)))
    .filter((condition) => !isDropped(condition));
}

function* permutations<T>(items: readonly T[]): Generator<T[]> {
  if (items.length === 0) yield [];
  for (const [k, item] of items.entries())
    for (const rest of permutations(items.toSpliced(k, 1))) yield [item, ...rest];
}

type Found = { instance: Instance; scales: Expr[] };

function* matchAll(patterns: readonly Expr[], residuals: readonly Expr[], sofar: Found): Generator<Found | Mismatch> {
  const k = sofar.scales.length;
  if (k === patterns.length) return yield sofar;
  for (const result of matchEquation(patterns[k], residuals[k], sofar.instance.bindings)) {
    if (result instanceof Mismatch) yield result;
    else yield* matchAll(patterns, residuals, joined(sofar, result));
  }
}

function joined({ instance, scales }: Found, { bindings, groups, scale }: EquationMatch): Found {
  return { instance: { bindings, groups: [...instance.groups, ...groups] }, scales: [...scales, scale] };
}

/** Binds the names of the scheme's pattern to the problem. */
export function match(problem: Problem, scheme: Scheme): Match {
  const { pattern } = scheme;
  const { fields } = problem;
  const values = parameterValues(problem);
  const written = pattern.equations.map(({ span }) => textOf(span!)).join("; ");
  const refuse = (reason: string, k = 0): SchemeMismatch =>
    new SchemeMismatch(
      `${scheme.name} does not take this problem: ${reason}`,
      problem.equations[k].span,
      `It is for ${written}`,
    );
  if (pattern.axes.join() !== problem.axes.join()) {
    const describe = (axes: readonly string[]): string => [...axes, "t"].join(", ");
    throw refuse(`it works in ${describe(pattern.axes)}, and the problem is in ${describe(problem.axes)}`);
  }
  if (pattern.fields.length > 1 && pattern.fields.length !== fields.length)
    throw refuse(`it is for ${pattern.fields.length} fields, not ${fields.length}`);
  const named = pattern.isNamed ? matchByName(problem, pattern, values) : undefined;
  if (named) {
    const instance = { bindings: named.bindings, groups: [] };
    const conditions = boundConditions(scheme, instance, () => false);
    const failing = conditions.find((condition) => !holds(condition, problem, values));
    if (!failing) return { instances: [instance], equations: named.equations, conditions, isGuarded: false };
    const { reason, span } = failure(failing, values, scheme.name);
    throw new SchemeMismatch(reason, span, `It is for ${written}`);
  }
  const residuals = problem.equations.map(({ residual }) =>
    scheme.orderRule ? withOrderRule(residual, scheme.orderRule) : residual,
  );
  const order = equationsByField(problem, residuals, values);
  const patterns = residualsOf(pattern);

  // In a system that one pattern serves, a field may lack a term, such as diffusion, that another has.
  const lacks = (instance: Instance) => (condition: Condition) =>
    pattern.fields.length < fields.length &&
    condition.mentions.some(([, e]) => e.kind !== "number" && instance.bindings.instantiate(e) === ZERO);
  const first = (own: readonly (readonly number[])[]): Found & { own: readonly number[] } => {
    let fault: InputError | undefined;
    let unmet: InputError | undefined;
    for (const indices of own) {
      const others =
        pattern.fields.length < fields.length ? fields.filter((_, k) => k !== indices[0]).map((field) => [field]) : [];
      const variants = [indices.map((k) => fields[k]), ...others].map(
        (chosen) => new Map(pattern.fields.map((field, k) => [field, chosen[k]])),
      );
      const start = { instance: { bindings: new Bindings(variants, fields, values), groups: [] }, scales: [] };
      for (const found of matchAll(
        patterns,
        indices.map((k) => residuals[order[k]]),
        start,
      )) {
        if (found instanceof Mismatch) {
          fault ??= refuse(found.message, order[indices[0]]);
          continue;
        }
        const failing = boundConditions(scheme, found.instance, lacks(found.instance)).find(
          (condition) => !holds(condition, problem, values),
        );
        if (!failing) return { ...found, own: indices };
        const { reason, span } = failure(failing, values, scheme.name);
        unmet ??= new SchemeMismatch(reason, span, `It is for ${written}`);
      }
    }
    throw unmet ?? fault ?? refuse("no term fits");
  };
  const indices = [...fields.keys()];
  const found = pattern.fields.length > 1 ? [first([...permutations(indices)])] : indices.map((k) => first([[k]]));

  const equations: Expr[] = [];
  for (const { own, scales } of found)
    own.forEach((field, k) => (equations[field] = div(residuals[order[field]], scales[k])));
  const instances = found.map(({ instance }) => instance);
  // An order or a lag that one field's equation leaves open is that of the first field that binds it.
  for (const name of pattern.constants) {
    const shared = instances.map(({ bindings }) => bindings.constants.get(name)).find(Boolean) ?? ABSENT;
    for (const { bindings, groups } of instances) {
      if (!bindings.constants.has(name) && !groups.some(({ names }) => names.has(name.name)))
        bindings.constants.set(name, shared);
    }
  }
  const guards = instances
    .flatMap(({ bindings }) => bindings.guards)
    .map((residual): Condition => {
      return {
        test: call("<", call("abs", residual), decimal(1e-11)),
        text: `${format(residual)} = 0, on which the match rests`,
        mentions: mentionsIn(residual, problem.parameters),
      };
    });
  return {
    instances,
    equations,
    conditions: [...instances.flatMap((instance) => boundConditions(scheme, instance, lacks(instance))), ...guards],
    isGuarded: guards.length > 0,
  };
}
