import { call } from "../algebra/build.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { AXIS, has, N, ONE, STEP, sym, T, ZERO } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import { opaque } from "../algebra/functions.js";
import { linearIn } from "../algebra/rewrite.js";
import { schemeAdvice } from "./advice.js";
import {
  axisNamed,
  elaborate,
  expectArguments,
  type Locals,
  partials,
  partsOf,
  type Scope,
  type SyntaxOf,
  textOf,
} from "./elaborate.js";
import { LIMITS } from "./limits.js";
import { derivativeAt, fieldCall, subscripted } from "./problem-scope.js";
import { schemeSymbol } from "./read-pattern.js";
import type { Pattern } from "./scheme.js";
import { seriesCall } from "./series-calls.js";
import { InputError, type Span } from "./source.js";
import type { Syntax } from "./tree.js";

/** A constant, or a formula with arguments. */
export interface Definition {
  readonly parameters: readonly string[];
  readonly body: Syntax;
}

export interface SchemeNames {
  readonly pattern: Pattern;
  readonly functions: ReadonlyMap<string, number>;
  readonly options: ReadonlyMap<string, Expr>;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly unknowns: readonly string[];
  readonly operators: readonly string[];
  /** Filled as formulas are read. */
  readonly named: Map<Expr, string>;
  readonly spans: Map<Expr, Span>;
}

const LETTERS: readonly (readonly [string, AxisName, Sym])[] = [
  ["n", "t", N],
  ["i", "x", sym("%i")],
  ["j", "y", sym("%j")],
];

function indexed(target: Expr, syntax: SyntaxOf<"index">, scope: Scope, locals: Locals): Expr {
  const letters = LETTERS.filter(([letter]) => !locals.has(letter));
  const inside = new Map([...locals, ...letters.map(([letter, , symbol]): [string, Expr] => [letter, symbol])]);
  const used = new Set<AxisName>();
  return syntax.indices.reduce((inner, index) => {
    const value = elaborate(index, scope, inside);
    const present = letters.filter(([, , symbol]) => has(value, symbol));
    const [letter, axis, symbol] = present[0] ?? LETTERS[0];
    const [slope, offset] = linearIn(value, symbol) ?? [ZERO, ZERO];
    if (present.length > 1 || (present.length === 1 && slope !== ONE)) {
      throw new InputError(
        `an index is one of n, i and j plus a constant, not ${textOf(index.span)}`,
        index.span,
        `Write it like ${letter} - 1.`,
      );
    }
    if (used.has(axis))
      throw new InputError(
        `there are two indices for ${axis}`,
        index.span,
        "An index is known by its letter: n for t, i for x, j for y; a plain number is a level.",
      );
    used.add(axis);
    return present.length === 0
      ? call("atLevel", inner, value)
      : call("shift", inner, axisNamed(axis, scope, index.span), offset);
  }, target);
}

/** The names in the body of a scheme. */
export function schemeScope({
  pattern,
  functions,
  options,
  definitions,
  unknowns,
  operators,
  named,
  spans,
}: SchemeNames): Scope {
  const axes: AxisName[] = [...pattern.axes, "t"];
  const solved = [...pattern.fields, ...unknowns.map(schemeSymbol)];
  const meanings = new Map<string, Expr>([
    ["n", N],
    ...axes.flatMap((axis): [string, Expr][] => [
      [axis, AXIS[axis]],
      [`h${axis}`, STEP[axis]],
    ]),
    ...[...solved, ...pattern.constants].map((symbol): [string, Expr] => [plainName(symbol.name), symbol]),
    ...options,
  ]);
  const open: string[] = [];
  const expanded = ({ name, span }: SyntaxOf<"name" | "call">, args: readonly Expr[], locals: Locals): Expr => {
    if (open.includes(name)) throw new InputError(`${name} is defined through itself`, span);
    if (open.length > LIMITS.definitionDepth)
      throw new InputError(`definitions nest more than ${LIMITS.definitionDepth} deep`, span);
    const { parameters, body } = definitions.get(name)!;
    // Only the depth of the caller's locals is passed on, which keeps bound variables apart.
    const depth = [...locals.keys()].map((_, k): [string, Expr] => [`#${k}`, ZERO]);
    open.push(name);
    const value = elaborate(
      body,
      scope,
      new Map([...depth, ...parameters.map((parameter, k): [string, Expr] => [parameter, args[k]])]),
    );
    open.pop();
    if (parameters.length === 0) named.set(value, name);
    return value;
  };
  const placed = (e: Expr, span: Span): Expr => {
    if (!spans.has(e)) spans.set(e, span);
    return e;
  };
  const isIndex = (syntax: Syntax, locals: Locals): boolean => {
    const words = partsOf(syntax).flatMap((part) => (part.kind === "name" ? [part.name] : []));
    const isLetter = (word: string): boolean =>
      /^[nij]$/.test(word) && (meanings.get(word) ?? N) === N && !locals.has(word) && !definitions.has(word);
    return words.length > 0 && words.every(isLetter);
  };
  const resolveCall = (syntax: SyntaxOf<"call">, locals: Locals): Expr | undefined => {
    const { name } = syntax;
    const args = (count: number, usage?: string): Expr[] => {
      expectArguments(syntax, count, count, usage);
      return syntax.args.map((arg) => elaborate(arg, scope, locals));
    };
    const parameters = definitions.get(name)?.parameters ?? [];
    if (parameters.length > 0)
      return expanded(syntax, args(parameters.length, `${name}(${parameters.join(", ")})`), locals);
    if (operators.includes(name)) return call("apply", schemeSymbol(name), ...args(1));
    if (functions.has(name)) return opaque(`$${name}`, args(functions.get(name)!));
    if (solved.includes(schemeSymbol(name)) && syntax.args.some((arg) => isIndex(arg, locals))) {
      const inside = syntax.args.map((arg) => textOf(arg.span)).join(", ");
      throw new InputError("an index stands in square brackets", syntax.span, `Write ${name}[${inside}].`);
    }
    if (solved.includes(schemeSymbol(name))) return fieldCall(syntax, schemeSymbol(name), solved, scope, locals);
    const [base, letters] = subscripted(name);
    if (pattern.fields.includes(schemeSymbol(base ?? "")))
      return derivativeAt(fieldCall(syntax, schemeSymbol(base), solved, scope, locals), letters, scope, syntax.span);
    if (name === "sum" && syntax.args.length === 1) return call("sumTerms", ...args(1));
    if (name === "past") return call("pastOf", ...args(1, "past(u)"));
    if (name === "load" || name === "mass") return call(name, ...args(1));
    if (name === "lower" || name === "upper") {
      const [axis] = args(1, `${name}(x)`);
      if (axes.some((candidate) => AXIS[candidate] === axis))
        return call(name, sym(`%axis ${plainName((axis as Sym).name)}`));
      throw new InputError(`${name} takes an axis`, syntax.span);
    }
    if (name === "average") return call(name, ...args(2, "average(data, order)"));
    if (name === "edge") {
      const [operand, axis] = args(2, "edge(u, x)");
      if (pattern.axes.some((candidate) => AXIS[candidate] === axis)) return call(name, operand, axis);
      throw new InputError("the second argument of edge is x or y", syntax.args[1].span);
    }
    if (name === "stiffness") {
      const [operand, axis, order] = args(3, "stiffness(u, x, order)");
      if (axis !== T && axes.some((candidate) => AXIS[candidate] === axis)) return call(name, operand, axis, order);
      throw new InputError("the second argument of stiffness is x or y", syntax.args[1].span);
    }
    if (name !== "lead") return seriesCall(syntax, scope, locals);
    const [operator] = syntax.args;
    if (syntax.args.length === 1 && operator.kind === "name" && operators.includes(operator.name))
      return call("lead", schemeSymbol(operator.name));
    throw new InputError("lead takes the name of a time operator", syntax.span);
  };
  const scope: Scope = {
    mark: "s",
    axes,
    advice: (name) => schemeAdvice(name, axes),
    howToDeclare: "Declare it in for, or under options, constants, operators or unknowns.",
    names: () => [...meanings.keys(), ...definitions.keys(), ...functions.keys(), ...operators],
    name(syntax, locals) {
      const { name, span } = syntax;
      if (definitions.get(name)?.parameters.length === 0) return expanded(syntax, [], locals);
      if (meanings.has(name)) return meanings.get(name);
      if (operators.includes(name) || functions.has(name) || definitions.has(name)) {
        throw new InputError(
          `${name} needs its arguments here`,
          span,
          `Write ${name}(${operators.includes(name) ? "u" : "…"}).`,
        );
      }
      const [base, letters] = subscripted(name);
      if (pattern.fields.includes(schemeSymbol(base ?? ""))) return partials(schemeSymbol(base), letters, scope, span);
      if (name === "h")
        throw new InputError(
          "h is the step only under operators",
          span,
          `Write ${axes.map((axis) => `h${axis}`).join(" or ")}.`,
        );
      return undefined;
    },
    call(syntax, locals) {
      const value = resolveCall(syntax, locals);
      return value && placed(value, syntax.span);
    },
    index: (syntax, locals) =>
      placed(indexed(elaborate(syntax.target, scope, locals), syntax, scope, locals), syntax.span),
  };
  return scope;
}
