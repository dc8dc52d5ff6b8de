import { evaluate } from "../algebra/evaluate.js";
import { withinBudget } from "../algebra/budget.js";
import { type Expr } from "../algebra/expr.js";
import { didYouMean, elaborate, formulaOf, located, plainScope } from "./elaborate.js";
import { scalarOf } from "./formula.js";
import { normaliseName } from "./tokens.js";
import { asScalar } from "./keys.js";
import { LIMITS } from "./limits.js";
import type { Grid } from "./problem.js";
import { InputError } from "./source.js";
import type { Node, Scalar } from "./tree.js";

/** Values by name, as given to --set: numbers, or formulas such as "1/3". */
export type Settings = Readonly<Record<string, number | string>>;

/** A formula without names, kept exact. */
export function readConstant(node: Node, what: string, known: ReadonlyMap<string, Expr> = new Map()): Expr {
  const value = withinBudget(LIMITS.readingWork, () => elaborate(formulaOf(node, what), plainScope(known)));
  if (Number.isFinite(located(node.span, () => evaluate(value)))) return value;
  throw new InputError(`${what} is not a finite number`, node.span);
}

export function readNumber(node: Node, what: string): number {
  return evaluate(readConstant(node, what));
}

export function readSettings(settings: Settings, known: readonly string[], owner: string): Map<string, Expr> {
  return new Map(
    Object.entries(settings).map(([key, value]) => {
      const name = normaliseName(key);
      if (known.includes(name)) return [name, readConstant(scalarOf(`the value of ${key}`, String(value)), name)];
      const hint = didYouMean(name, known, known.length > 0 ? `It has ${known.join(", ")}.` : "It has none.");
      throw new InputError(`${owner} has no parameter ${key}`, undefined, hint);
    }),
  );
}

/** The entries of `a=1,b=max(2, 3)`. */
export function splitPairs(scalar: Scalar): [string, Scalar][] {
  const { text } = scalar;
  const cuts = [-1];
  for (let k = 0, depth = 0; k < text.length; k++) {
    depth += text[k] === "(" ? 1 : text[k] === ")" ? -1 : 0;
    if (text[k] === "," && depth === 0) cuts.push(k);
  }
  const pairs = cuts.map((cut, k): [string, Scalar] => {
    const [start, end] = [cut + 1, cuts[k + 1] ?? text.length];
    const from = text.indexOf("=", start) + 1;
    if (from === 0 || from > end) {
      const isDecimals = k > 0 && /^\d+$/.test(text.slice(start, end));
      const hint = isDecimals
        ? "Write a decimal point, not a comma."
        : "Give each value with its name, and part the pairs with commas.";
      throw new InputError(`expected name=value, not "${text.slice(start, end)}"`, scalar.locate(start, end), hint);
    }
    const locate: Scalar["locate"] = (a, b) => scalar.locate(from + a, from + b);
    return [
      text.slice(start, from - 1).trim(),
      { kind: "scalar", text: text.slice(from, end), span: locate(0, end - from), locate },
    ];
  });
  const twice = pairs.find(([name], k) => pairs.findIndex(([other]) => other === name) < k);
  if (twice) throw new InputError(`${twice[0]} is given twice`, twice[1].span);
  return pairs;
}

/** A map, or text such as `x=64,t=200`. */
export function readGrid(node: Node): Grid {
  const pairs =
    node.kind === "mapping"
      ? node.entries.map(({ key, value }) => [key.text, value] as const)
      : splitPairs(asScalar(node, "grid"));
  const axes = pairs.map(([key]) => key.trim().toLowerCase());
  return Object.fromEntries(
    pairs.map(([key, value], k) => {
      const axis = axes[k];
      if (axes.indexOf(axis) < k) throw new InputError(`${axis} is given twice`, value.span, "Keep one of the two.");
      if (!/^[txy]$/.test(axis))
        throw new InputError(`${key} is not an axis`, value.span, "A grid is written like x=64,t=200.");
      const count = readNumber(value, `the grid in ${axis}`);
      if (Number.isInteger(count) && count > 0) return [axis, count];
      throw new InputError(
        `a grid counts intervals, so ${axis} must be a whole number above 0, not ${count}`,
        value.span,
        "Give the number of intervals, not their length.",
      );
    }),
  );
}

export function readAccuracy(node: Node): number {
  const accuracy = readNumber(node, "the accuracy");
  if (accuracy > 0) return accuracy;
  throw new InputError(`the accuracy must be above 0, not ${accuracy}`, node.span, "Try 1e-6.");
}
