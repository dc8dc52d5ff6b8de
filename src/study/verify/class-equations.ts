import { add, call, div, mul, neg, pow, sub, sum } from "../../algebra/build.js";
import { isDerivative } from "../../algebra/calculus.js";
import { differentiate } from "../../algebra/differentiate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { findAll, findCalls, has, isCall, num, ONE, sym, T, ZERO } from "../../algebra/expr.js";
import { plainName } from "../../algebra/format.js";
import { asOpaque, opaque } from "../../algebra/functions.js";
import { rewrite, substitute } from "../../algebra/rewrite.js";
import { residualsOf } from "../../language/problem.js";
import type { Scheme } from "../../language/scheme.js";
import { nameOf } from "../../lower/match-terms.js";

/** What a name stands for in an equation, which decides the values that are tried for it. */
export type Role = "time order" | "space order" | "lag" | "coefficient" | "delayed coefficient" | "reaction";

/** Equations of a scheme's class that use every term of its pattern, with the constants still open. */
export interface ClassEquations {
  readonly fields: readonly Sym[];
  /** Without a source. */
  readonly residuals: readonly Expr[];
  readonly conditions: readonly Expr[];
  readonly parameters: ReadonlyMap<Sym, Role>;
  /** The factor in front of each function of the pattern, whose sign the conditions may decide. */
  readonly amplitudes: ReadonlyMap<Sym, Role>;
}

const isOpen = (e: Expr): boolean => nameOf(e).startsWith("$");
const namesIn = (parts: readonly Expr[]): string[] => [...new Set(findAll(parts, isOpen).map(nameOf))];

function renamed(e: Expr, names: ReadonlyMap<string, string>): Expr {
  return rewrite(e, (part, recurse) => {
    const name = names.get(nameOf(part));
    if (name === undefined) return undefined;
    return part.kind === "symbol" ? sym(name) : opaque(name, part.args.map(recurse), asOpaque(part)!.orders);
  });
}

/**
 * Each sum(…) as two terms, whose second has names that end in 2. A sum in which only the first term has values set
 * stays one term, so that those values alone decide the order.
 */
function withTwoTerms({ pattern, conditions }: Scheme, given: readonly string[]): [Expr[], Expr[]] {
  const residuals = residualsOf(pattern);
  const outside = namesIn(residuals.map((e) => rewrite(e, (part) => (isCall(part, "sumTerms") ? ONE : undefined))));
  const taken = [...namesIn(residuals), ...pattern.fields.map(nameOf)];
  const fresh = (name: string): string => (taken.includes(name) ? fresh(`${name}_`) : name);
  const tests = conditions.map(({ test }) => test);
  const secondTerms = new Map<Expr, Map<string, string>>();
  for (const group of findCalls(residuals, "sumTerms")) {
    const own = namesIn([group]).filter((name) => !outside.includes(name) && !pattern.fields.includes(sym(name)));
    const second = new Map(own.map((name) => [name, fresh(`${name}2`)]));
    const isSet = (names: Iterable<string>): boolean => [...names].some((name) => given.includes(plainName(name)));
    if (own.length === 0 || (isSet(own) && !isSet(second.values()))) continue;
    secondTerms.set(group, second);
    tests.push(...tests.map((test) => renamed(test, second)));
  }
  const opened = (e: Expr): Expr =>
    rewrite(e, (part) => {
      if (!isCall(part, "sumTerms")) return undefined;
      return add(part.args[0], secondTerms.has(part) ? renamed(part.args[0], secondTerms.get(part)!) : ZERO);
    });
  return [residuals.map(opened), tests.map(opened)];
}

/** past(u) as the present value, a delayed one and, where the scheme declares a rule for it, an integral. */
function withPasts(e: Expr, lag: Sym, { time }: Scheme): Expr {
  const variable = sym("%s#p0");
  const readings = (field: Expr): Expr[] => {
    const integral = call("integral", call("delayed", field, add(T, variable)), variable, neg(lag), ZERO);
    return [field, call("delayed", field, sub(T, lag)), ...(time.integrals.kind === "gauss" ? [] : [integral])];
  };
  return rewrite(e, (part, recurse) => {
    const unknown = asOpaque(part);
    if (!unknown || !part.args.some((arg) => isCall(arg, "pastOf"))) return undefined;
    const args = part.args.flatMap((arg) => (isCall(arg, "pastOf") ? readings(arg.args[0]) : [recurse(arg)]));
    return opaque(unknown.name, args);
  });
}

type Kind = "source" | "coefficient" | "flux" | "reaction";

function kindOf(name: string, residuals: readonly Expr[], fields: readonly Sym[]): Kind {
  const holds = (e: Expr): boolean => namesIn([e]).includes(name);
  const multiplies = (e: Expr): boolean =>
    e.kind === "product" && e.args.some(holds) && e.args.some((factor) => !holds(factor) && has(factor, ...fields));
  const within = (test: (e: Expr) => boolean): boolean => findAll(residuals, test).length > 0;
  if (within(multiplies)) return "coefficient";
  if (within((e) => nameOf(e) === name && has(e, ...fields)))
    return within((e) => isDerivative(e) && holds(e)) ? "flux" : "reaction";
  return within((e) => isCall(e, "delayed") && holds(e)) ? "coefficient" : "source";
}

/**
 * A function that depends on each of its arguments. It is a polynomial in time and in the fields, so that fractional
 * integrals of the source keep a closed form. A coefficient stays positive; the others rise with the fields.
 */
function concreteFunction(kind: Kind, known: readonly Expr[], unknown: readonly Expr[], seed: number): Expr {
  if (kind === "source") return ZERO;
  const ripples = known.map((arg, k) => div(arg === T ? arg : call("sin", add(arg, num(seed + k))), num(4)));
  const weight = add(ONE, ...ripples);
  if (kind === "coefficient") return add(weight, ...unknown.map((arg) => div(pow(arg, 2), num(8))));
  const cubic = div(mul(unknown[0], pow(unknown.at(-1)!, 2)), num(4));
  return mul(weight, add(sum(unknown.map((arg, k) => div(arg, num(k + 1)))), cubic));
}

function roleOf(name: Sym, residuals: readonly Expr[]): Role {
  const ordered = findAll(residuals, (e) => isDerivative(e) && e.args.length > 2 && has(e.args[2], name));
  if (ordered.length > 0) return ordered[0].args[1] === T ? "time order" : "space order";
  const times = findCalls(residuals, "delayed", "integral").flatMap(({ args }) => args.slice(1));
  if (times.some((time) => has(time, name))) return "lag";
  const isDelayed = (factor: Expr): boolean => isDerivative(factor) && findCalls(factor, "delayed").length > 0;
  const scalesDelayed = findAll(residuals, (e) => e.kind === "product" && has(e, name) && e.args.some(isDelayed));
  return scalesDelayed.length > 0 ? "delayed coefficient" : "coefficient";
}

/** `given` lists the names whose values are set. */
export function classEquations(scheme: Scheme, given: readonly string[]): ClassEquations {
  const { fields, constants } = scheme.pattern;
  const lag = sym(constants.includes(sym("$tau")) ? "$lag" : "$tau");
  const [general, tests] = withTwoTerms(scheme, given).map((list) => list.map((e) => withPasts(e, lag, scheme)));
  const functions = [...new Set(findAll(general, (e) => asOpaque(e) !== undefined).map(nameOf))];
  const kinds = new Map(functions.map((name) => [name, kindOf(name, general, fields)]));
  const amplitude = (name: string): Sym => sym(`%amplitude of ${name}`);
  const concrete = (e: Expr): Expr =>
    rewrite(e, (part, recurse) => {
      const name = nameOf(part);
      if (!kinds.has(name)) return part.kind === "symbol" && isOpen(part) ? sym(plainName(name)) : undefined;
      const slots = part.args.map((arg, k) => (arg === T ? T : sym(`%slot${k}`)));
      const [known, unknown] = [false, true].map((wanted) =>
        slots.filter((_, k) => has(part.args[k], ...fields) === wanted),
      );
      const body = asOpaque(part)!.orders.reduce(
        (sofar, order, k) => differentiate(sofar, slots[k], order),
        concreteFunction(kinds.get(name)!, known, unknown, functions.indexOf(name)),
      );
      const args = slots.map((slot, k) => [slot, recurse(part.args[k])] as const);
      return mul(amplitude(name), substitute(body, args));
    });
  const residuals = general.map(concrete);
  const names = findAll(general, (e) => e.kind === "symbol" && isOpen(e) && !fields.includes(e)).map(concrete) as Sym[];
  return {
    fields: fields.map(concrete) as Sym[],
    residuals,
    conditions: tests.map(concrete),
    parameters: new Map(names.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map((p) => [p, roleOf(p, residuals)])),
    amplitudes: new Map(
      functions.map((name) => [
        amplitude(name),
        kinds.get(name) === "reaction" ? "reaction" : roleOf(amplitude(name), residuals),
      ]),
    ),
  };
}
