import { call, div, mul, pow, sub, sum } from "../algebra/build.js";
import { hasValues, sampleValue, vanishes } from "../algebra/evaluate.js";
import { AlgebraError } from "../algebra/errors.js";
import {
  AXES,
  type AxisName,
  type Expr,
  findAll,
  findCalls,
  HALF,
  has,
  isCall,
  MINUS_ONE,
  num,
  ONE,
  PI,
  sym,
  termsOf,
  toDouble,
  ZERO,
} from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { asOpaque, opaque } from "../algebra/functions.js";
import { rewrite, splitFactors } from "../algebra/rewrite.js";
import { type Bindings, Mismatch } from "./bindings.js";
import { matchSources, misfit } from "./match-sources.js";
import {
  canonicalDerivatives,
  type Derivative,
  isFieldValue,
  isUnderived,
  openedTerms,
  spelled,
  splitTerms,
  type Term,
  termExpression,
} from "./terms.js";

/** A sum(…) of the pattern: the names that each of its terms has for itself, and how many terms it matched. */
export interface Group {
  readonly names: ReadonlySet<string>;
  readonly count: number;
}

export interface EquationMatch {
  readonly bindings: Bindings;
  readonly groups: readonly Group[];
  /** What the problem's equation was divided by. */
  readonly scale: Expr;
}

interface Assignment {
  readonly bindings: Bindings;
  readonly slots: readonly { readonly slot: Term; readonly taken: readonly Term[] }[];
  readonly counts: readonly number[];
  readonly left: readonly Expr[];
}

export const nameOf = (e: Expr): string => (e.kind === "symbol" ? e.name : (asOpaque(e)?.name ?? ""));

function copyOf(e: Expr, names: ReadonlySet<string>, k: number): Expr {
  return rewrite(e, (part) => {
    if (!names.has(nameOf(part))) return undefined;
    return part.kind === "symbol"
      ? sym(`${part.name}#${k}`)
      : opaque(`${nameOf(part)}#${k}`, part.args, asOpaque(part)!.orders);
  });
}

/** ±1 if the derivative of this whole order is ± the ordinary one. */
function wholeSign({ kind }: Derivative, order: number): Expr | undefined {
  if (kind === "riesz") return order % 2 === 0 ? pow(MINUS_ONE, order / 2 + 1) : undefined;
  return kind === "rlRight" ? pow(MINUS_ONE, order) : ONE;
}

/** Binds the slot's order. Gives the factor by which the term's derivative exceeds the slot's. */
function fitDerivative(slot: Derivative, term: Derivative, bindings: Bindings): Expr | undefined {
  let [order, factor]: Expr[] = [term.order, ONE];
  if (slot.kind !== term.kind) {
    const whole = hasValues(order, bindings.values) ? Math.round(sampleValue(order, bindings.values)) : 0;
    const [ours, theirs] = [slot, term].map((derivative) => wholeSign(derivative, whole));
    if (whole < 1 || !ours || !theirs || !bindings.holds(sub(order, num(whole)))) return undefined;
    [order, factor] = [num(whole), mul(ours, theirs)];
  }
  return bindings.solve([sub(slot.order, order)]) === undefined ? factor : undefined;
}

function fit(slot: Term, term: Term, bindings: Bindings): Term | undefined {
  const factors = AXES.map((axis) => fitDerivative(slot.derivatives[axis], term.derivatives[axis], bindings));
  if (!factors.every((factor) => factor !== undefined)) return undefined;
  const fitted = { ...term, coefficient: mul(term.coefficient, ...factors) };
  if (!isFieldValue(slot.target)) return bindings.isConstant(term.coefficient) ? fitted : undefined;
  if (!isCall(slot.target, "delayed")) return bindings.instantiate(slot.target) === term.target ? fitted : undefined;
  if (!isCall(term.target, "delayed") || bindings.instantiate(slot.target.args[0]) !== term.target.args[0])
    return undefined;
  return bindings.solve([sub(slot.target.args[1], term.target.args[1])]) === undefined ? fitted : undefined;
}

/** Writes Riesz derivatives as one-sided ones, or the reverse, as the pattern has them on this axis. */
function inKindsOf(slots: readonly Term[], terms: readonly Term[], axis: AxisName, bindings: Bindings): Term[] {
  const kinds = new Set(slots.map((slot) => slot.derivatives[axis].kind));
  const oneSided = kinds.has("rl") || kinds.has("rlRight");
  const as = (term: Term, kind: Derivative["kind"], factor: Expr): Term => ({
    ...term,
    coefficient: mul(term.coefficient, factor),
    derivatives: { ...term.derivatives, [axis]: { ...term.derivatives[axis], kind } },
  });
  const ratio = (term: Term): Expr => mul(num(-2), call("cos", mul(HALF, PI, term.derivatives[axis].order)));
  if (oneSided && !kinds.has("riesz")) {
    const splits = (term: Term): boolean =>
      term.derivatives[axis].kind === "riesz" && !vanishes(ratio(term), [bindings.values]);
    return terms.flatMap((term) =>
      splits(term) ? (["rl", "rlRight"] as const).map((kind) => as(term, kind, div(ONE, ratio(term)))) : [term],
    );
  }
  if (oneSided || !kinds.has("riesz")) return [...terms];
  const shape = (term: Term): Expr => termExpression({ ...as(term, "riesz", ONE), coefficient: ONE });
  const pairs = new Map<Term, Term>();
  for (const left of terms.filter((term) => term.derivatives[axis].kind === "rl")) {
    const right = terms.find((term) => term.derivatives[axis].kind === "rlRight" && shape(term) === shape(left));
    if (right && bindings.holds(sub(left.coefficient, right.coefficient))) pairs.set(left, right);
  }
  return terms
    .filter((term) => ![...pairs.values()].includes(term))
    .map((term) => (pairs.has(term) ? as(term, "riesz", ratio(term)) : term));
}

/** A quick test that spares most trials: only one is a derivative, or the slot's order is bound to another number. */
function differ(slot: Derivative, term: Derivative, { constants }: Bindings): boolean {
  if ((slot.order === ZERO) !== (term.order === ZERO)) return true;
  const bound = constants.get(slot.order);
  return (
    bound?.kind === "number" && term.order.kind === "number" && Math.abs(toDouble(bound) - toDouble(term.order)) > 1e-9
  );
}

/** Every way to give the terms to the slots, the plainest first. */
function* assignments(
  terms: readonly Term[],
  state: Assignment,
  copy: (group: number, k: number) => Term[],
): Generator<Assignment> {
  if (terms.length === 0) return yield state;
  const [term, ...later] = terms;
  const grown = state.counts.map((count, group) => ({
    ...state,
    slots: [...state.slots, ...copy(group, count).map((slot) => ({ slot, taken: [] }))],
    counts: state.counts.with(group, count + 1),
  }));
  const options = [state, ...grown].flatMap((base) =>
    base.slots.map((entry, k) => ({ base, entry, k })).slice(base === state ? 0 : state.slots.length),
  );
  const distance = ({ slot }: { slot: Term }): number =>
    AXES.filter((axis) => slot.derivatives[axis].kind !== term.derivatives[axis].kind).length +
    (isFieldValue(slot.target) ? 0 : 5);
  for (const { base, entry, k } of options.sort((a, b) => distance(a.entry) - distance(b.entry))) {
    if (AXES.some((axis) => differ(entry.slot.derivatives[axis], term.derivatives[axis], base.bindings))) continue;
    const bindings = base.bindings.copy();
    let fitted: Term | undefined;
    try {
      fitted = fit(entry.slot, term, bindings);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
    }
    if (fitted)
      yield* assignments(
        later,
        { ...base, bindings, slots: base.slots.with(k, { ...entry, taken: [...entry.taken, fitted] }) },
        copy,
      );
  }
  yield* assignments(later, { ...state, left: [...state.left, termExpression(term)] }, copy);
}

/** The factors by which the equation may be divided: that of the term with no coefficient, or else ±1. */
function scales({ slots }: Assignment): Expr[] {
  const units = slots.filter(
    ({ slot }) => slot.coefficient.kind === "number" && isFieldValue(slot.target) && !isUnderived(slot),
  );
  const unit = units.find(({ slot }) => slot.derivatives.t.order !== ZERO) ?? units[0];
  if (!unit) return [ONE, MINUS_ONE];
  if (unit.taken.length === 0)
    throw new Mismatch(
      `the equation has no term ${format(spelled(termExpression({ ...unit.slot, coefficient: ONE })))}`,
    );
  return [div(sum(unit.taken.map((term) => term.coefficient)), unit.slot.coefficient)];
}

function complete({ slots, left, bindings }: Assignment, patternRest: readonly Expr[], scale: Expr): Bindings {
  const bound = bindings.copy();
  const linear = slots.filter(({ slot }) => isFieldValue(slot.target));
  const given = linear.map(({ taken }) => sum(taken.map((term) => div(term.coefficient, scale))));
  const failed = bound.solve(linear.map(({ slot }, k) => sub(slot.coefficient, given[k])));
  if (failed !== undefined) {
    const { slot, taken } = linear[failed];
    const wanted = format(spelled(termExpression({ ...slot, coefficient: bound.instantiate(slot.coefficient) })));
    throw new Mismatch(
      taken.length > 0
        ? `${misfit(termExpression(taken[0])).message}, as the scheme needs ${wanted.replace(/^-/, "")}`
        : `the equation has no term ${wanted}`,
    );
  }
  for (const { slot, taken } of slots.filter((entry) => !linear.includes(entry))) {
    for (const binder of bound.unbound(bound.instantiate(slot.coefficient))) bound.bind(binder, ONE);
    const outer = mul(scale, bound.instantiate(slot.coefficient));
    matchSources(
      termsOf(slot.target),
      taken.map((term) => div(mul(term.coefficient, term.target), outer)),
      bound,
    );
  }
  matchSources(
    patternRest,
    left.map((term) => div(term, scale)),
    bound,
  );
  return bound;
}

const MOST_ATTEMPTS = 300;

/** The ways in which an equation fits a pattern, and a Mismatch for each way that fails. */
export function* matchEquation(pattern: Expr, residual: Expr, start: Bindings): Generator<EquationMatch | Mismatch> {
  const { patternFields, fields } = start;
  const whole = canonicalDerivatives(patternFields, (operand) => asOpaque(operand) !== undefined)(pattern);
  const parts = openedTerms(whole, patternFields);
  const summed = parts.filter((part) => findCalls(part, "sumTerms").length > 0);
  const [ownSlots, patternRest] = splitTerms(sum(parts.filter((part) => !summed.includes(part))), patternFields);
  const bodies = summed.map((part) => {
    const [outer, inner] = splitFactors(part, (factor) => isCall(factor, "sumTerms"));
    if (!isCall(inner, "sumTerms")) throw new AlgebraError("sum(…) must stand as a term of the pattern");
    const others = findAll([outer, ...parts.filter((other) => other !== part)], () => true).map(nameOf);
    const names = start
      .unbound(inner)
      .map(nameOf)
      .filter((name) => !others.includes(name) && !patternFields.some((field) => field.name === name));
    return { body: mul(outer, inner.args[0]), names: new Set(names) };
  });
  const copy = (group: number, k: number): Term[] =>
    splitTerms(copyOf(bodies[group].body, bodies[group].names, k), patternFields)[0];
  const allSlots = [...ownSlots, ...bodies.flatMap((_, group) => copy(group, 0))];
  const keepsFlux = allSlots.some(
    (slot) => !isFieldValue(slot.target) && AXES.every((axis) => slot.derivatives[axis].kind === "whole"),
  );
  const [written, rest] = splitTerms(canonicalDerivatives(fields, () => keepsFlux)(residual), fields);
  const bindings = start.copy();
  const terms = (["x", "y"] as const).reduce((sofar, axis) => inKindsOf(allSlots, sofar, axis, bindings), written);
  const state: Assignment = {
    bindings,
    slots: ownSlots.map((slot) => ({ slot, taken: [] })),
    counts: bodies.map(() => 0),
    left: rest,
  };
  let attempts = 0;
  for (const assignment of assignments(
    terms.toSorted((a, b) => Number(isUnderived(a)) - Number(isUnderived(b))),
    state,
    copy,
  )) {
    if (++attempts > MOST_ATTEMPTS) return;
    const groups = bodies.map(({ names }, group) => ({ names, count: assignment.counts[group] }));
    const attempt = function* <T>(work: () => T[]): Generator<T | Mismatch> {
      try {
        yield* work();
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
        const stray = assignment.left.find((term) => findCalls(term, "derived").length > 0 && has(term, ...fields));
        yield stray && findCalls(patternRest, "derived").length === 0 ? misfit(stray) : error;
      }
    };
    for (const scale of attempt(() => scales(assignment))) {
      if (scale instanceof Mismatch) yield scale;
      else yield* attempt(() => [{ bindings: complete(assignment, patternRest, scale), groups, scale }]);
    }
  }
}
