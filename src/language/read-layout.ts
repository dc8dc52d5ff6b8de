import { div, sub } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { baseAndExponent, has, N, num, ONE, sym, T, wholeValue, ZERO } from "../algebra/expr.js";
import { linearIn } from "../algebra/rewrite.js";
import { radauNodes } from "../runtime/quadrature.js";
import { evaluate } from "../algebra/evaluate.js";
import { didYouMean, elaborate, formulaOf, type Scope } from "./elaborate.js";
import { asItems, asScalar, entriesOf } from "./keys.js";
import type { IntegralRule, Interpolation, OrderRule, PastRule, TimeLayout } from "./scheme.js";
import { InputError } from "./source.js";
import type { Node, Syntax } from "./tree.js";

/** Runs from 0 to 1 along the time mesh. */
export const MESH_VARIABLE = sym("%s");
const MOST_STAGES = 12;

function wholeNumber(syntax: Syntax, scope: Scope, what: string, least: number, most: number): number {
  const value = wholeValue(elaborate(syntax, scope));
  if (value !== undefined && value >= least && value <= most) return value;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}`, syntax.span);
}

export function readWhole(node: Node, scope: Scope, what: string, least: number, most: number): number {
  return wholeNumber(formulaOf(node, what), scope, what, least, most);
}

/** One of the given words, such as `linear` or `gauss(4)`: its name and its argument. */
function readRule(node: Node, what: string, forms: readonly string[]): [string, Syntax | undefined] {
  const syntax = formulaOf(node, what);
  const [name, args] =
    syntax.kind === "call" ? [syntax.name, syntax.args] : [syntax.kind === "name" ? syntax.name : "", []];
  const form = name.toLowerCase() + (args.length > 0 ? "(N)" : "");
  if (forms.includes(form) && args.length <= 1) return [name.toLowerCase(), args[0]];
  throw new InputError(
    `${what} must be one of ${forms.join(", ")}`,
    node.span,
    didYouMean(form, forms, "") || undefined,
  );
}

function readFlag(node: Node | undefined, what: string, fallback: boolean): boolean {
  return node ? ["true", "yes"].includes(readRule(node, what, ["true", "false", "yes", "no"])[0]) : fallback;
}

function readNodes(node: Node, scope: Scope): number[] {
  if (node.kind === "list") {
    const values = node.items.map((item) => elaborate(formulaOf(item, "a node"), scope));
    const nodes = values.every((value) => [...value.symbols].every((name) => name === "pi"))
      ? values.map((value) => evaluate(value))
      : [];
    if (nodes.at(-1) === 1 && nodes.length <= MOST_STAGES && nodes.every((value, k) => value > (nodes[k - 1] ?? 0)))
      return nodes;
    throw new InputError(`the nodes are at most ${MOST_STAGES} numbers that rise from above 0 to 1`, node.span);
  }
  const [family, argument] = readRule(node, "nodes", ["chebyshev(N)", "radau(N)", "uniform(N)"]);
  const count = wholeNumber(argument!, scope, "the number of nodes", 1, MOST_STAGES);
  if (family === "radau") return radauNodes(count);
  const fractions = Array.from({ length: count }, (_, k) => (k + 1) / count);
  return family === "uniform" ? fractions : fractions.map((fraction) => (1 + Math.sin(Math.PI * (fraction - 0.5))) / 2);
}

function readPast(node: Node | undefined, scope: Scope, isBlock: boolean): PastRule {
  const keys =
    node?.kind === "mapping" ? entriesOf(node, ["by", "newest", "history"], "past") : new Map(node && [["by", node]]);
  const forms = ["previous", "linear", "polynomial", ...(isBlock ? [] : ["polynomial(N)"])];
  const [by, argument] = keys.has("by")
    ? readRule(keys.get("by")!, "past", forms)
    : [isBlock ? "polynomial" : "linear"];
  const polynomial = argument ? wholeNumber(argument, scope, "the degree", 1, 8) : isBlock ? "block" : 3;
  const newest = readFlag(keys.get("newest"), "newest", by !== "previous");
  const exactHistory =
    !keys.has("history") || readRule(keys.get("history")!, "history", ["exact", "levels"])[0] === "exact";
  return { degree: by === "previous" ? 0 : by === "linear" ? 1 : polynomial, newest, exactHistory };
}

function readIntegrals(node: Node | undefined, scope: Scope): IntegralRule {
  const [kind, argument] = node ? readRule(node, "integrals", ["left", "trapezoid", "gauss(N)"]) : [];
  if (kind === "left" || kind === "trapezoid") return { kind };
  return { kind: "gauss", points: argument ? wholeNumber(argument, scope, "the number of points", 1, 32) : 4 };
}

function readTimeMesh(node: Node, scope: Scope): TimeLayout["mesh"] {
  const keys = entriesOf(node, ["t", "restart"], "mesh");
  if (!keys.has("t")) throw new InputError("mesh needs the key t", node.span, "Write mesh: {t: s^2}.");
  const shape = elaborate(formulaOf(keys.get("t")!, "the mesh"), scope, new Map([["s", MESH_VARIABLE]]));
  const restarts = (keys.has("restart") ? asItems(keys.get("restart")!) : []).map((item) =>
    elaborate(formulaOf(item, "a time"), scope),
  );
  return shape === MESH_VARIABLE && restarts.length === 0 ? undefined : { shape, restarts };
}

export function readTimeLayout(keys: ReadonlyMap<string, Node>, scope: Scope): TimeLayout {
  const isBlock = keys.has("nodes");
  return {
    mesh: keys.has("mesh") ? readTimeMesh(keys.get("mesh")!, scope) : undefined,
    nodes: isBlock ? readNodes(keys.get("nodes")!, scope) : [1],
    isBlock,
    past: readPast(keys.get("past"), scope, isBlock),
    integrals: readIntegrals(keys.get("integrals"), scope),
  };
}

export function readOrderRule(node: Node, scope: Scope): OrderRule {
  const [name, argument] = readRule(node, "orders", ["midpoint(N)", "trapezoid(N)", "simpson(N)"]);
  const count = wholeNumber(argument!, scope, "the number of intervals in the order", 1, 200);
  if (name === "simpson" && count % 2 === 1)
    throw new InputError(`Simpson's rule needs an even number of intervals, not ${count}`, node.span);
  const ks = Array.from({ length: name === "midpoint" ? count : count + 1 }, (_, k) => k);
  const weight = (k: number): Expr => {
    const isEnd = k === 0 || k === count;
    return name === "midpoint"
      ? ONE
      : name === "trapezoid"
        ? num(isEnd ? 1 : 2, 2)
        : num(isEnd ? 1 : k % 2 === 1 ? 4 : 2, 3);
  };
  const nodes = ks.map((k) => num(name === "midpoint" ? 2 * k + 1 : 2 * k, 2 * count));
  return {
    name: asScalar(node, "orders").text,
    order: name === "simpson" ? 4 : 2,
    nodes,
    weights: ks.map((k) => div(weight(k), num(count))),
  };
}

/** {of: …, degree or through, knots, at, in, memory}. */
export function readInterpolant(node: Node, scope: Scope, isBlock: boolean): Interpolation & { of: Expr } {
  const keys = entriesOf(
    node,
    isBlock ? ["of", "memory"] : ["of", "degree", "through", "knots", "at", "in", "memory"],
    "an interpolant operator",
  );
  if (!keys.has("of"))
    throw new InputError(
      "an interpolant operator needs the key of",
      node.span,
      'Write {of: "caputo(u, t, alpha)", degree: 1}.',
    );
  if (keys.has("degree") && keys.has("through")) throw new InputError("give either degree or through", node.span);
  const formula = (key: string): Expr => elaborate(formulaOf(keys.get(key)!, key), scope, new Map([["n", N]]));
  const fromLevel = (key: string, fallback: Expr): Expr => {
    const [slope, offset] = keys.has(key) ? (linearIn(formula(key), N) ?? []) : [ONE, fallback];
    if (slope === ONE) return offset!;
    throw new InputError(`${key} is n plus a constant`, keys.get(key)!.span, "Write it like n - 1/2.");
  };
  const degree = keys.has("degree") ? readWhole(keys.get("degree")!, scope, "the degree", 1, 6) : 1;
  const listed =
    keys.has("through") && asItems(keys.get("through")!).map((item) => readWhole(item, scope, "a level", -6, 3));
  const through = (listed || Array.from({ length: degree + 1 }, (_, k) => k - degree)).toSorted((a, b) => a - b);
  if (!through.includes(-1) || !through.includes(0) || new Set(through).size < through.length) {
    throw new InputError(
      "each piece passes through its own ends, -1 and 0, and through no level twice",
      keys.get("through")!.span,
    );
  }
  const [base, power] = keys.has("in") ? baseAndExponent(formula("in")) : [T, ONE];
  if (base !== T || has(power, T)) throw new InputError("in must be a power of t", keys.get("in")!.span);
  const offset = fromLevel("knots", ZERO);
  const at = sub(fromLevel("at", offset), sub(offset, ONE));
  return { of: formula("of"), through, offset, at, power, memory: readFlag(keys.get("memory"), "memory", true) };
}
