import { add, call, div, mul, neg, pow, sub } from "../algebra/build.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { spend, WorkError } from "../algebra/budget.js";
import { AlgebraError } from "../algebra/errors.js";
import { AXIS, decimal, HALF, PI, sym } from "../algebra/expr.js";
import { FUNCTIONS } from "../algebra/functions.js";
import { expandedDepthError, withinLimits } from "./expression-limits.js";
import { parseFormula } from "./formula.js";
import { asScalar, nearest } from "./keys.js";
import { LESS_WORK, LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";
import type { BinaryOperator, Node, Syntax } from "./tree.js";

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

/** Bound variables, and the arguments of a definition. */
export type Locals = ReadonlyMap<string, Expr>;

/** What the names mean in one kind of formula. A hook that gives nothing leaves the name to the built-in ones. */
export interface Scope {
  /** Keeps the bound variables of a problem apart from those of a scheme. */
  readonly mark: string;
  /** The axes along which derivatives may be taken. */
  readonly axes: readonly AxisName[];
  /** For suggestions. */
  names(): Iterable<string>;
  /** Further functions, for suggestions. */
  functions?(): Iterable<string>;
  /** What an unknown name was probably meant to say. */
  advice?(name: string): string | undefined;
  /** How a name is declared here. */
  readonly howToDeclare?: string;
  name(syntax: SyntaxOf<"name">, locals: Locals): Expr | undefined;
  call?(syntax: SyntaxOf<"call">, locals: Locals): Expr | undefined;
  index?(syntax: SyntaxOf<"index">, locals: Locals): Expr;
}

const BINARY: Record<Exclude<BinaryOperator, "=">, (a: Expr, b: Expr) => Expr> = {
  "+": add,
  "-": sub,
  "*": mul,
  "/": div,
  "^": pow,
  "<": (a, b) => call("<", a, b),
  "<=": (a, b) => call("<=", a, b),
  ">": (a, b) => call("<", b, a),
  ">=": (a, b) => call("<=", b, a),
  "==": (a, b) => call("==", a, b),
  "!=": (a, b) => call("!=", a, b),
  and: (a, b) => call("and", a, b),
  or: (a, b) => call("or", a, b),
};

const FRACTIONAL = ["caputo", "rl", "rlRight", "riesz", "fracint"];
const PARTIAL = /^d([txy]{1,6})$/;
const CALLABLE = [...FUNCTIONS].filter(([, f]) => f.arity).map(([name]) => name);
const BUILT_IN = [...CALLABLE, ...FRACTIONAL, "sqrt", "integral", "dt", "dtt", "dx", "dxx", "dy", "dyy"];

export const isBuiltIn = (name: string): boolean => BUILT_IN.includes(name);
export const isDerivativeName = (name: string): boolean => PARTIAL.test(name) || FRACTIONAL.includes(name);
export const textOf = ({ source, start, end }: Span): string =>
  source.text.slice(start, end).replace(/\s+/g, " ").trim();
export const formulaOf = (node: Node, what: string): Syntax => parseFormula(asScalar(node, what));

export function childrenOf(syntax: Syntax): readonly Syntax[] {
  if (syntax.kind === "call") return syntax.args;
  if (syntax.kind === "index") return [syntax.target, ...syntax.indices];
  if (syntax.kind === "unary") return [syntax.operand];
  if (syntax.kind === "binary") return [syntax.left, syntax.right];
  return syntax.kind === "conditional" ? [syntax.test, syntax.then, syntax.otherwise] : [];
}

export function partsOf(syntax: Syntax): Syntax[] {
  return [syntax, ...childrenOf(syntax).flatMap(partsOf)];
}

export function didYouMean(word: string, candidates: Iterable<string>, otherwise: string): string {
  const close = nearest(word, candidates);
  return close ? `Did you mean ${close}?` : otherwise;
}

/** Gives a failed calculation the place of the text that asked for it. */
export function located<T>(span: Span | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AlgebraError)) throw error;
    throw new InputError(error.message, span, error instanceof WorkError ? LESS_WORK : undefined);
  }
}

export function expectArguments(
  { name, args, span }: SyntaxOf<"call">,
  least: number,
  most: number,
  usage?: string,
): void {
  if (args.length >= least && args.length <= most) return;
  const wanted = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const hint =
    args.length > most && /\d,\d/.test(textOf(span))
      ? "Write decimals with a point, not a comma."
      : usage && `Write ${usage}.`;
  throw new InputError(`${name} takes ${wanted} argument${wanted === "1" ? "" : "s"}, not ${args.length}`, span, hint);
}

/** The variable that a call such as integral(body, s, …) binds, and the locals of its body. */
export function bindVariable(syntax: SyntaxOf<"call">, scope: Scope, locals: Locals): [Sym, Locals] {
  const variable = syntax.args[1];
  if (variable.kind !== "name" || scope.axes.some((axis) => axis === variable.name)) {
    throw new InputError(
      `the second argument of ${syntax.name} must be a new name`,
      variable.span,
      "Use a name such as s.",
    );
  }
  const symbol = sym(`%${variable.name}#${scope.mark}${locals.size}`);
  return [symbol, new Map([...locals, [variable.name, symbol]])];
}

export function axisNamed(name: string, scope: Scope, span: Span): Sym {
  const axis = scope.axes.find((candidate) => candidate === name);
  if (axis) return AXIS[axis];
  const hint = /^[xy]$/.test(name)
    ? `Give ${name} a range under domain.`
    : `The axes are ${scope.axes.join(", ") || "none"}.`;
  throw new InputError(`${name} is not an axis here`, span, hint);
}

export function partials(operand: Expr, letters: string, scope: Scope, span: Span): Expr {
  return [...letters].reduce((inner, letter) => call("partial", inner, axisNamed(letter, scope, span)), operand);
}

function builtIn(syntax: SyntaxOf<"call">, scope: Scope, locals: Locals): Expr {
  const { name, args, span } = syntax;
  const read = (arg: Syntax): Expr => elaborate(arg, scope, locals);
  const arity = name === "sqrt" || PARTIAL.test(name) ? [1, 1] : FUNCTIONS.get(name)?.arity;
  if (arity) {
    expectArguments(syntax, arity[0], arity[1]);
    if (PARTIAL.test(name)) return partials(read(args[0]), name.slice(1), scope, span);
    return name === "sqrt" ? pow(read(args[0]), HALF) : call(name, ...args.map(read));
  }
  if (FRACTIONAL.includes(name)) {
    expectArguments(syntax, 3, 3, `${name}(u, ${name === "riesz" || name === "rlRight" ? "x" : "t"}, order)`);
    const axis = axisNamed(args[1].kind === "name" ? args[1].name : textOf(args[1].span), scope, args[1].span);
    const inTime = name === "caputo" || name === "fracint";
    if (name !== "rl" && inTime !== (axis === AXIS.t)) {
      throw new InputError(
        `${name} acts in ${inTime ? "time" : "space"} only`,
        args[1].span,
        "rl acts along any axis.",
      );
    }
    return name === "fracint"
      ? call("rl", read(args[0]), axis, neg(read(args[2])))
      : call(name, read(args[0]), axis, read(args[2]));
  }
  if (name === "integral") {
    expectArguments(syntax, 4, 4, "integral(body, s, from, to)");
    const [variable, inner] = bindVariable(syntax, scope, locals);
    return call("integral", elaborate(args[0], scope, inner), variable, read(args[2]), read(args[3]));
  }
  if (name === "pi" && args.length === 1) return mul(PI, read(args[0]));
  if (locals.has(name) || [...scope.names()].includes(name)) {
    const inside = args.map((arg) => textOf(arg.span)).join(", ");
    const reason = `${name}(${inside}) could be the product ${name}*(${inside}) or a function ${name} of ${inside}`;
    throw new InputError(reason, span, `Write ${name}*(${inside}) for the product, or ${name} alone for its value.`);
  }
  throw new InputError(
    `unknown function ${name}`,
    span,
    scope.advice?.(name) ??
      didYouMean(
        name,
        [...BUILT_IN, ...scope.names(), ...(scope.functions?.() ?? [])],
        "See the list of functions in the language manual.",
      ),
  );
}

function unknownName({ name, span }: SyntaxOf<"name">, scope: Scope, locals: Locals): InputError {
  const advice = name === "e" ? "Write exp(…) for a power of e." : scope.advice?.(name);
  if (isBuiltIn(name))
    return new InputError(`${name} is a function, and has no argument here`, span, advice ?? `Write ${name}(…).`);
  const otherwise = scope.howToDeclare ?? "Declare it, or check its spelling.";
  const hint = advice ?? didYouMean(name, [...locals.keys(), ...scope.names(), "pi"], otherwise);
  return new InputError(`unknown name ${name}`, span, hint);
}

/** Reading one part of a formula, as so many expressions built. */
const PART_COST = 3;
let depth = 0;

/** Gives the names in a formula their meaning. */
export function elaborate(syntax: Syntax, scope: Scope, locals: Locals = new Map()): Expr {
  if (depth >= LIMITS.expandedDepth) throw expandedDepthError(syntax.span);
  depth++;
  try {
    return withinLimits(meaningOf(syntax, scope, locals), syntax.span);
  } finally {
    depth--;
  }
}

function meaningOf(syntax: Syntax, scope: Scope, locals: Locals): Expr {
  const read = (part: Syntax): Expr => elaborate(part, scope, locals);
  return located(syntax.span, () => {
    spend(PART_COST);
    switch (syntax.kind) {
      case "number":
        return decimal(syntax.text);
      case "name": {
        const { name } = syntax;
        const meaning = locals.get(name) ?? scope.name(syntax, locals) ?? (name === "pi" ? PI : undefined);
        if (meaning) return meaning;
        throw unknownName(syntax, scope, locals);
      }
      case "call":
        return scope.call?.(syntax, locals) ?? builtIn(syntax, scope, locals);
      case "index":
        if (scope.index) return scope.index(syntax, locals);
        throw new InputError("an index belongs in the step of a scheme", syntax.span, "Use round brackets to group.");
      case "unary":
        return syntax.operator === "-" ? neg(read(syntax.operand)) : call("not", read(syntax.operand));
      case "conditional":
        return call("if", read(syntax.test), read(syntax.then), read(syntax.otherwise));
      case "binary":
        if (syntax.operator !== "=") return BINARY[syntax.operator](read(syntax.left), read(syntax.right));
        throw new InputError(
          "an expression is needed here, not an equation",
          syntax.span,
          "Write the right side alone, or == to compare.",
        );
    }
  });
}

/** left − right. */
export function elaborateEquation(syntax: Syntax, scope: Scope): Expr {
  if (syntax.kind === "binary" && syntax.operator === "=")
    return sub(elaborate(syntax.left, scope), elaborate(syntax.right, scope));
  const isComparison = syntax.kind === "binary" && syntax.operator === "==";
  const hint = isComparison ? "Write = in place of ==." : "Write left side = right side.";
  throw new InputError("an equation needs an equals sign", syntax.span, hint);
}

/** A scope of named values only. */
export function plainScope(values: ReadonlyMap<string, Expr>): Scope {
  return {
    mark: "c",
    axes: [],
    howToDeclare: "This must be a number. A parameter may use those listed before it; a formula belongs under define.",
    names: () => values.keys(),
    name: ({ name }) => values.get(name),
  };
}
