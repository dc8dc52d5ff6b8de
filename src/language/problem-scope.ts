import { call, div } from "../algebra/build.js";
import { differentiate } from "../algebra/differentiate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { AXIS, has, ONE, sym, T, X, Y, ZERO } from "../algebra/expr.js";
import { problemAdvice } from "./advice.js";
import {
  childrenOf,
  elaborate,
  isBuiltIn,
  isDerivativeName,
  type Locals,
  partials,
  partsOf,
  type Scope,
  type SyntaxOf,
  textOf,
} from "./elaborate.js";
import { expandedDepthError } from "./expression-limits.js";
import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";
import type { Syntax } from "./tree.js";

/** u_xx, as [u, xx]. */
export const subscripted = (name: string): string[] => /^(.+)_([txy]{1,6})$/.exec(name)?.slice(1) ?? [];

/** The free names under a derivative, in the order in which the equations differentiate them in time. */
export function findFields(
  equations: readonly Syntax[],
  definitions: ReadonlyMap<string, Syntax>,
  isDeclared: (name: string) => boolean,
): string[] {
  const [inTime, inSpace] = [new Set<string>(), new Set<string>()];
  const seen = new Set<string>();
  let depth = 0;
  const visit = (syntax: Syntax, found: Set<string> | undefined, bound: readonly string[]): void => {
    if (++depth > LIMITS.expandedDepth) throw expandedDepthError(syntax.span);
    visitParts(syntax, found, bound);
    depth--;
  };
  const visitParts = (syntax: Syntax, found: Set<string> | undefined, bound: readonly string[]): void => {
    if (syntax.kind !== "name" && syntax.kind !== "call")
      return childrenOf(syntax).forEach((child) => visit(child, found, bound));
    const { name } = syntax;
    const args = childrenOf(syntax);
    if (syntax.kind === "call" && isDerivativeName(name) && args.length > 0) {
      const isInTime = found === inTime || name.startsWith("dt") || (args[1]?.kind === "name" && args[1].name === "t");
      return visit(args[0], isInTime ? inTime : inSpace, bound);
    }
    const visited = `${name} ${found === inTime} ${found === inSpace}`;
    if (definitions.has(name) && !seen.has(visited) && seen.add(visited)) visit(definitions.get(name)!, found, bound);
    if (syntax.kind === "call" && isBuiltIn(name)) {
      const variable = name === "integral" && args[1]?.kind === "name" ? [args[1].name] : [];
      return args.forEach((arg) => visit(arg, found, [...bound, ...variable]));
    }
    if (isDeclared(name) || bound.includes(name) || name === "pi") return;
    const [field, letters] = subscripted(name);
    if (field && !isDeclared(field)) (letters.includes("t") ? inTime : inSpace).add(field);
    else found?.add(name);
  };
  equations.forEach((equation) => visit(equation, undefined, []));
  return [...new Set([...inTime, ...inSpace])];
}

/** u(x, t − τ): the field at the same place and an earlier time. */
export function fieldCall(
  syntax: SyntaxOf<"call">,
  field: Sym,
  fields: readonly Sym[],
  scope: Scope,
  locals: Locals,
): Expr {
  const args = syntax.args.map((arg) => elaborate(arg, scope, locals));
  const places = scope.axes.filter((axis) => axis !== "t");
  const time = args.at(-1);
  const usage = `${syntax.name}(${[...places, "t - tau"].join(", ")})`;
  if (time && has(time, ...fields)) {
    const inside = textOf(syntax.args.at(-1)!.span);
    throw new InputError(
      `the time in ${textOf(syntax.span)} depends on the solution, which a lag may not`,
      syntax.span,
      `A lag may depend on t and the parameters. For a product, write ${syntax.name}*(${inside}).`,
    );
  }
  const isHere =
    args.length === 1 || (args.length === places.length + 1 && places.every((axis, k) => args[k] === AXIS[axis]));
  if (!time || !isHere || has(time, X, Y)) {
    throw new InputError(
      "a field may be read at an earlier time, but only at the same place",
      syntax.span,
      `Write ${usage}; for a product, write ${syntax.name}*(…).`,
    );
  }
  return time === T ? field : call("delayed", field, time);
}

/** u_t(t/2): the derivative of the field, read at that time. dt(u(t/2)) has the chain rule's factor besides. */
export function derivativeAt(value: Expr, letters: string, scope: Scope, span: Span): Expr {
  const pace = value.kind === "call" ? differentiate(value.args[1], T) : ONE;
  if (pace === ZERO && letters.includes("t"))
    throw new InputError("a derivative in t cannot be read at a fixed time", span, "Its start value is velocity.");
  return [...letters].reduce((e, letter) => div(partials(e, letter, scope, span), letter === "t" ? pace : ONE), value);
}

export interface ProblemNames {
  readonly axes: readonly AxisName[];
  readonly symbols: readonly string[];
  readonly fields: readonly Sym[];
  readonly definitions: ReadonlyMap<string, Syntax>;
  readonly named: Map<Expr, string>;
  readonly warnings: Set<string>;
  /** Filled with the definitions that are read. */
  readonly used: Set<string>;
}

export function problemScope({ axes, symbols, fields, definitions, named, warnings, used }: ProblemNames): Scope {
  const known = new Map<string, Expr>();
  const open: string[] = [];
  const defined = ({ name, span }: SyntaxOf<"name" | "call">, locals: Locals): Expr => {
    if (open.includes(name)) {
      throw new InputError(
        `${name} is defined through itself: ${[...open.slice(open.indexOf(name)), name].join(" → ")}`,
        span,
        "Definitions may come in any order, but may not form a cycle.",
      );
    }
    if (open.length > LIMITS.definitionDepth)
      throw new InputError(`definitions nest more than ${LIMITS.definitionDepth} deep`, span);
    // A definition may use the variable of an integral that it stands in.
    const key = [name, ...[...locals.values()].map((local) => local.id)].join();
    if (!known.has(key)) {
      used.add(name);
      open.push(name);
      known.set(key, elaborate(definitions.get(name)!, scope, locals));
      named.set(known.get(key)!, name);
      open.pop();
    }
    return known.get(key)!;
  };
  const fieldNamed = (name: string): Sym | undefined => fields.find((field) => field.name === name);
  const scope: Scope = {
    mark: "p",
    axes,
    advice: (name) =>
      problemAdvice(
        name,
        fields.map((field) => field.name),
        axes,
      ),
    howToDeclare: "Give it a value under parameters, or a formula under define. A field needs an equation of its own.",
    names: () => [...axes, ...symbols, ...definitions.keys(), ...fields.map((field) => field.name)],
    name(syntax, locals) {
      const { name, span } = syntax;
      const axis = axes.find((candidate) => candidate === name);
      if (axis) return AXIS[axis];
      if (symbols.includes(name) || fieldNamed(name)) return sym(name);
      if (definitions.has(name)) return defined(syntax, locals);
      const [field, letters] = subscripted(name);
      return fieldNamed(field) && partials(sym(field), letters, scope, span);
    },
    call(syntax, locals) {
      const { name, args, span } = syntax;
      if (name === "dt" && axes.length > 1 && !/^dt\b/.test(textOf(span)))
        warnings.add(`the prime in ${textOf(span)} is read as a derivative in t; one in x is written dx(…)`);
      const field = fieldNamed(name);
      if (field) return fieldCall(syntax, field, fields, scope, locals);
      const [base, letters] = subscripted(name);
      if (fieldNamed(base))
        return derivativeAt(fieldCall(syntax, sym(base), fields, scope, locals), letters, scope, span);
      const isDeclared = definitions.has(name) || symbols.includes(name);
      if (isDeclared && isBuiltIn(name)) {
        warnings.add(
          `${textOf(span)} is read as the function ${name}, although ${name} is also a name here; a product is written ${name}*(…)`,
        );
        return undefined;
      }
      // f(x, t) is the definition f itself, where it cannot be meant as a product.
      if (!definitions.has(name) || !args.every((arg) => arg.kind === "name")) return undefined;
      const mentioned = partsOf(definitions.get(name)!).flatMap((part) => (part.kind === "name" ? [part.name] : []));
      const isOwn = (arg: SyntaxOf<"name">): boolean =>
        mentioned.includes(arg.name) || (args.length > 1 && axes.some((axis) => axis === arg.name));
      return args.every(isOwn) ? defined(syntax, locals) : undefined;
    },
  };
  return scope;
}
