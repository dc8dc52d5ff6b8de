import { call } from "../algebra/build.js";
import type { Choice } from "../algebra/choose.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { withinBudget } from "../algebra/budget.js";
import { D, H, has, sym, Z } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { mirrored } from "../algebra/generating.js";
import { substitute } from "../algebra/rewrite.js";
import { withShifts } from "../algebra/symbol-error.js";
import { operatorAdvice } from "./advice.js";
import { type Condition, mapCondition, readConditions } from "./condition.js";
import { elaborate, expectArguments, formulaOf, type Locals, located, type Scope, type SyntaxOf } from "./elaborate.js";
import { isName, normaliseName } from "./tokens.js";
import { asItems, asScalar, entriesOf } from "./keys.js";
import { LIMITS } from "./limits.js";
import { bestChoices, checkConstant, soleChoice, solvedStencil } from "./operator-constants.js";
import { limitNames, namedEntries } from "./names.js";
import { seriesCall } from "./series-calls.js";
import { InputError, type Span } from "./source.js";
import type { Node } from "./tree.js";

/** One discrete derivative or integral, in z, h and its parameters. */
export interface Operator {
  readonly name: string;
  readonly title?: string;
  readonly source?: string;
  readonly parameters: readonly Sym[];
  readonly conditions: readonly Condition[];
  /** Both hold the free constants, if there are any. */
  readonly approximates: Expr;
  readonly generating: Expr;
  /** The constants under `choose`. */
  readonly free: readonly Sym[];
  /** The weights at `points`, in units of a power of h. They may hold the free constants. */
  readonly stencil: readonly { readonly offset: Expr; readonly weight: Expr }[];
  /** Every choice of the free constants that gives the highest order. With none free, the one empty choice. */
  readonly choices: readonly Choice[];
  readonly span: Span;
}

/** Where a declaration finds the operators that it calls. */
export interface OperatorLibrary {
  names(): readonly string[];
  /** A catalogue operator, with `_` for `-`. */
  builtIn(name: string): Operator | undefined;
  /** A file, relative to the one being read. */
  imported(path: string, span: Span): Operator;
}

export const OPERATOR_KEYS = [
  "operator",
  "title",
  "source",
  "parameters",
  "where",
  "approximates",
  "generating",
  "points",
  "choose",
  "use",
];

/** The calls that a generating function may hold. The conditions of each operator called are passed to `require`. */
export function generatingCalls(
  use: Node | undefined,
  library: OperatorLibrary,
  require: (condition: Condition) => void,
): {
  names(): string[];
  call(syntax: SyntaxOf<"call">, scope: Scope, locals: Locals): Expr | undefined;
} {
  const imports = new Map(
    [...namedEntries(use, "use")].map(([name, node]) => [
      name,
      library.imported(asScalar(node, "a file name").text.trim(), node.span),
    ]),
  );
  return {
    names: () => [...imports.keys(), ...library.names(), "mirror", "polylog"],
    call(syntax, scope, locals) {
      const args = (): Expr[] => syntax.args.map((arg) => elaborate(arg, scope, locals));
      if (syntax.name === "mirror") {
        expectArguments(syntax, 1, 1);
        return mirrored(args()[0]);
      }
      if (syntax.name === "polylog") {
        expectArguments(syntax, 2, 2, "polylog(s, z)");
        const [order, argument] = args();
        if (argument === Z && !has(order, Z)) return call("polylog", order, Z);
        throw new InputError(
          "polylog takes a constant and z",
          syntax.span,
          "Write polylog(s, z), and mirror(polylog(s, z)) for 1/z.",
        );
      }
      const operator = imports.get(syntax.name) ?? library.builtIn(syntax.name);
      if (!operator) return seriesCall(syntax, scope, locals);
      const { parameters, conditions, generating } = operator;
      expectArguments(
        syntax,
        parameters.length,
        parameters.length,
        `${syntax.name}(${parameters.map((p) => plainName(p.name)).join(", ")})`,
      );
      const values = args();
      const chosen = soleChoice(operator, syntax.span).values;
      const bind = (e: Expr): Expr =>
        substitute(
          substitute(e, chosen),
          parameters.map((parameter, k) => [parameter, values[k]]),
        );
      for (const condition of conditions) {
        require({ ...mapCondition(condition, bind), text: `${condition.text} in ${operator.name}`, span: syntax.span });
      }
      return bind(generating);
    },
  };
}

function readNames(node: Node | undefined, what: string, taken: readonly string[]): string[] {
  const names: string[] = [];
  if (node?.kind === "mapping")
    throw new InputError(`the ${what} are a list of names, such as [alpha, p]`, node.span, "Give values with --set.");
  if (node) limitNames(asItems(node).length, what, node.span);
  for (const item of node ? asItems(node) : []) {
    const name = normaliseName(asScalar(item, `each of the ${what}`).text.trim());
    if (!isName(name)) throw new InputError(`the ${what} are a list of names, such as [alpha, p]`, item.span);
    if ([...taken, ...names].includes(name))
      throw new InputError(`the name ${name} is already taken`, item.span, "Choose another.");
    names.push(name);
  }
  return names;
}

export function readOperator(root: Node, library: OperatorLibrary): Operator {
  return located(root.span, () => withinBudget(LIMITS.readingWork, () => read(root, library)));
}

function read(root: Node, library: OperatorLibrary): Operator {
  const keys = entriesOf(root, OPERATOR_KEYS, "an operator");
  for (const key of ["operator", "approximates"]) {
    if (!keys.has(key))
      throw new InputError(
        `the operator has no key ${key}`,
        root.span,
        `Add one, such as ${key}: ${key === "operator" ? "my-operator" : "D^2"}`,
      );
  }
  if (keys.has("generating") === keys.has("points"))
    throw new InputError("an operator needs either generating or points", root.span);
  const reserved = new Map<string, Expr>([
    ["z", Z],
    ["h", H],
    ["D", D],
  ]);
  const parameterNames = readNames(keys.get("parameters"), "parameters", [...reserved.keys(), "pi"]);
  const chosenNames = readNames(keys.get("choose"), "constants to choose", [
    ...reserved.keys(),
    "pi",
    ...parameterNames,
  ]);
  const meanings = new Map([
    ...reserved,
    ...[...parameterNames, ...chosenNames].map((name): [string, Expr] => [name, sym(name)]),
  ]);
  const conditions: Condition[] = [];
  const calls = generatingCalls(keys.get("use"), library, (condition) => conditions.push(condition));
  const scope: Scope = {
    mark: "o",
    axes: [],
    names: () => [...meanings.keys()],
    functions: calls.names,
    advice: (name) => operatorAdvice(name, calls.names()),
    howToDeclare: "List it under parameters or choose. The derivative is D, the step h, and one step back z.",
    name: ({ name }) => meanings.get(name),
    call: (syntax, locals) => calls.call(syntax, scope, locals),
  };
  conditions.push(...readConditions(keys.get("where"), scope));
  const formula = (node: Node, what: string, barred: readonly Sym[]): Expr => {
    const value = elaborate(formulaOf(node, what), scope);
    const stray = barred.find((symbol) => has(value, symbol));
    if (stray) throw new InputError(`${what} cannot hold ${format(stray)}`, node.span);
    return value;
  };
  const target = keys.get("approximates")!;
  const approximates = located(target.span, () => withShifts(formula(target, "approximates", [])));
  const [parameters, free] = [parameterNames.map(sym), chosenNames.map(sym)];
  const offsets = keys.has("points")
    ? asItems(keys.get("points")!).map((item) => formula(item, "an offset", [Z, H, D]))
    : [];
  const { generating, stencil } = keys.has("points")
    ? solvedStencil(offsets, { approximates, parameters, conditions }, keys.get("points")!.span)
    : { generating: formula(keys.get("generating")!, "generating", [D]), stencil: [] };
  free.forEach((symbol, k) => checkConstant(symbol, [generating, approximates], asItems(keys.get("choose")!)[k].span));
  const text = (key: string): string | undefined =>
    keys.has(key) ? asScalar(keys.get(key)!, key).text.trim() : undefined;
  const declared = {
    name: text("operator")!,
    title: text("title"),
    source: text("source"),
    parameters,
    conditions,
    approximates,
    generating,
    free,
    stencil,
    span: root.span,
  };
  return { ...declared, choices: bestChoices(declared) };
}
