import { call } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { AXIS, sym } from "../algebra/expr.js";
import { opaque } from "../algebra/functions.js";
import {
  childrenOf,
  elaborate,
  elaborateEquation,
  expectArguments,
  formulaOf,
  isBuiltIn,
  isDerivativeName,
  partials,
  partsOf,
  type Scope,
} from "./elaborate.js";
import { asItems } from "./keys.js";
import { derivativeAt, fieldCall, subscripted } from "./problem-scope.js";
import type { SpaceAxis } from "./problem.js";
import type { Pattern } from "./scheme.js";
import { InputError } from "./source.js";
import type { Node, Syntax } from "./tree.js";

export const schemeSymbol = (name: string): ReturnType<typeof sym> => sym(`$${name}`);

/** Names that a scheme uses itself, or that it would misread. */
const RESERVED = /^([nijhzsxy]|h[txy]|d[txy]+|sum|past|load|mass|stiffness|average|edge|lead|lower|upper)_*$/;

/** How a pattern with the key `fields` spells a name of the problem: as it is, or with `_` after it if it is reserved. */
export const spelledInScheme = (name: string): string => (RESERVED.test(name) ? `${name}_` : name);

function listedFields(node: Node, count: number): string[] {
  const names = asItems(node)
    .map((item) => formulaOf(item, "a field"))
    .flatMap((e) => (e.kind === "name" ? [e.name] : []));
  if (new Set(names).size === count && asItems(node).length === count) return names;
  throw new InputError("fields lists one name for each equation of for", node.span);
}

const namesIn = (syntax: Syntax): string[] =>
  partsOf(syntax).flatMap((part) => (part.kind === "name" || part.kind === "call" ? [part.name] : []));

/** The names that a derivative in time acts on, and that are not the coefficients or functions around them. */
function fieldsOf(equations: readonly Syntax[]): string[] {
  const operands = (syntax: Syntax): string[] => {
    if (syntax.kind === "name") return [syntax.name];
    if (syntax.kind !== "call") return childrenOf(syntax).flatMap(operands);
    return isDerivativeName(syntax.name) ? syntax.args.slice(0, 1).flatMap(operands) : syntax.args.flatMap(operands);
  };
  const found: string[] = [];
  for (const equation of equations) {
    const derivatives = partsOf(equation).filter((part) => part.kind === "call" && isDerivativeName(part.name));
    const direct = derivatives
      .flatMap((part) => childrenOf(part).slice(0, 1))
      .filter((operand) => operand.kind === "name");
    const inTime = namesIn(equation).flatMap((name) =>
      subscripted(name)[1]?.includes("t") ? subscripted(name)[0] : [],
    );
    const candidates = [...direct.flatMap(operands), ...inTime, ...derivatives.flatMap(operands)]
      .map((name) => (subscripted(name)[1]?.includes("t") ? subscripted(name)[0] : name))
      .filter((name) => name !== "t" && !found.includes(name));
    if (candidates.length === 0)
      throw new InputError(
        "no new field stands under a derivative in this equation",
        equation.span,
        "Write it like dt(u) = K*dxx(u).",
      );
    found.push(candidates.find((name) => name !== "x" && name !== "y") ?? candidates[0]);
  }
  return found;
}

/** The pattern under `for`, and the number of arguments of each of its functions. */
export function readPattern(
  node: Node,
  options: ReadonlyMap<string, Expr>,
  listed?: Node,
): [Pattern, Map<string, number>] {
  const syntaxes = asItems(node).map((item) => formulaOf(item, "for"));
  if (syntaxes.length === 0) throw new InputError("for needs an equation", node.span);
  const fieldNames = listed ? listedFields(listed, syntaxes.length) : fieldsOf(syntaxes);
  const fields = fieldNames.map(schemeSymbol);
  // A pattern that lists its fields keeps the problem's names, and there u_x may be a parameter.
  const isSubscripted = (name: string): boolean => !listed && fieldNames.includes(subscripted(name)[0]);
  const words = syntaxes.flatMap(partsOf).flatMap((part) => {
    if ("name" in part && isSubscripted(part.name)) return [...subscripted(part.name)[1]];
    if (part.kind === "call" && /^d[txy]+$/.test(part.name)) return [...part.name.slice(1)];
    return part.kind === "name" ? [part.name] : [];
  });
  const axes = (["x", "y"] as SpaceAxis[]).filter((axis) => words.includes(axis) && !fieldNames.includes(axis));
  const [constants, functions] = [new Set<string>(), new Map<string, number>()];
  const scope: Scope = {
    mark: "s",
    axes: [...axes, "t"],
    names: () => [...fieldNames, ...constants, ...functions.keys()],
    name({ name, span }) {
      const axis = scope.axes.find((candidate) => candidate === name);
      if (axis || name === "pi" || options.has(name)) return axis ? AXIS[axis] : options.get(name);
      if (isSubscripted(name)) return partials(schemeSymbol(subscripted(name)[0]), subscripted(name)[1], scope, span);
      if (scope.axes.some((own) => name === `h${own}`))
        throw new InputError(`${name} is the step, so the equation cannot use the name`, span, "Choose another.");
      if (functions.has(name)) throw new InputError(`${name} is used both as a function and as a constant`, span);
      if (!fieldNames.includes(name)) constants.add(name);
      return schemeSymbol(name);
    },
    call(syntax, locals) {
      const { name, args, span } = syntax;
      if (isBuiltIn(name) || isDerivativeName(name)) return undefined;
      if (fieldNames.includes(name)) return fieldCall(syntax, schemeSymbol(name), fields, scope, locals);
      if (isSubscripted(name)) {
        const [field, letters] = subscripted(name);
        return derivativeAt(fieldCall(syntax, schemeSymbol(field), fields, scope, locals), letters, scope, span);
      }
      if (name === "sum" || name === "past") {
        expectArguments(syntax, 1, 1, name === "sum" ? "sum(K*riesz(u, x, alpha))" : "f(x, t, past(u))");
        return call(name === "sum" ? "sumTerms" : "pastOf", elaborate(args[0], scope, locals));
      }
      if (constants.has(name))
        throw new InputError(
          `${name} is used both as a constant and as a function`,
          span,
          `For a product, write ${name}*(…).`,
        );
      expectArguments(syntax, functions.get(name) ?? 1, functions.get(name) ?? Infinity);
      functions.set(name, args.length);
      return opaque(
        `$${name}`,
        args.map((arg) => elaborate(arg, scope, locals)),
      );
    },
  };
  const equations = syntaxes.map((syntax) => ({ residual: elaborateEquation(syntax, scope), span: syntax.span }));
  return [
    { axes, fields, constants: [...constants].map(schemeSymbol), equations, isNamed: listed !== undefined },
    functions,
  ];
}
