import type { Input } from "../api/types.js";
import { documentOf } from "../language/document.js";
import { didYouMean } from "../language/elaborate.js";
import { scalarOf } from "../language/formula.js";
import type { Problem } from "../language/problem.js";
import { readGrid } from "../language/settings.js";
import { InputError } from "../language/source.js";
import { normaliseName } from "../language/tokens.js";
import type { Scalar } from "../language/tree.js";
import type { Grid } from "../runtime/run.js";
import { gridAxes } from "../study/grid.js";
import type { SweptValues } from "./types.js";
import { itemsOf, numbersOf, partOf, type SweptNumber } from "./values.js";

/** One name of `over`, with its values. */
export type Dimension = { readonly name: string } & (
  | { readonly kind: "parameter"; readonly values: readonly SweptNumber[] }
  | { readonly kind: "grid"; readonly values: readonly Grid[] }
  | { readonly kind: "scheme"; readonly values: readonly Input[] }
);

/** A grid in a list stands in parentheses, as its own entries are parted by commas. */
function gridOf(item: Scalar): Grid {
  const { text } = item;
  return readGrid(/^\s*\(.*\)\s*$/s.test(text) ? partOf(item, text.indexOf("(") + 1, text.lastIndexOf(")")) : item);
}

function readDimension(problem: Problem, key: string, given: SweptValues): Dimension {
  const name = normaliseName(key.trim());
  const place = `the values of ${key}`;
  const scalar = (value: unknown): Scalar => scalarOf(place, String(value));
  const each = <Value>(fromText: (item: Scalar) => Value[], fromObject?: (item: object) => Value): Value[] =>
    typeof given === "string"
      ? itemsOf(scalar(given)).flatMap(fromText)
      : given.flatMap((item) => (typeof item === "object" && fromObject ? [fromObject(item)] : fromText(scalar(item))));

  const parameters = [...problem.parameters.keys()].map((parameter) => parameter.name);
  const axes: string[] = gridAxes(problem);
  if (parameters.includes(name)) return { name, kind: "parameter", values: each((item) => numbersOf(item, name)) };
  if (axes.includes(name)) {
    const grids = (item: Scalar): Grid[] =>
      numbersOf(item, name).map(({ value }) => {
        if (Number.isSafeInteger(value) && value > 0) return { [name]: value };
        throw new InputError(
          `a grid counts intervals, so ${name} must be a whole number above 0, not ${value}`,
          item.span,
        );
      });
    return { name, kind: "grid", values: each(grids) };
  }
  if (name === "grid") {
    const fromObject = (grid: object): Grid => readGrid(documentOf(grid, place));
    return { name, kind: "grid", values: each((item) => [gridOf(item)], fromObject) };
  }
  if (name === "scheme") {
    const fromObject = (scheme: object): Input => scheme as Input;
    return { name, kind: "scheme", values: each((item) => [item.text.trim()], fromObject) };
  }
  const known = [...parameters, ...axes, "grid", "scheme"];
  const hint = didYouMean(name, known, `A sweep of it can be over ${known.join(", ")}.`);
  throw new InputError(`${problem.name} has no parameter or grid axis ${key}`, undefined, hint);
}

function checkValues(dimension: Dimension): void {
  const { name, kind, values } = dimension;
  if (values.length === 0) throw new InputError(`the sweep has no values for ${name}`);
  const seen = new Set<string>();
  for (const value of kind === "parameter" ? values.map((number) => number.value) : values) {
    const text = JSON.stringify(value);
    const hint = kind === "parameter" ? "Commas part the values, so write decimals with a point." : undefined;
    if (seen.has(text)) throw new InputError(`the values of ${name} hold ${text} twice`, undefined, hint);
    seen.add(text);
  }
  if (kind === "grid" && new Set(values.map((grid) => Object.keys(grid).sort().join())).size > 1)
    throw new InputError("the grids of a sweep must name the same axes", undefined, "Write (x=8,t=16),(x=16,t=64).");
}

export function readDimensions(problem: Problem, over: Readonly<Record<string, SweptValues>>): Dimension[] {
  const dimensions = Object.entries(over).map(([key, values]) => readDimension(problem, key, values));
  if (dimensions.length === 0)
    throw new InputError("the sweep has nothing to vary", undefined, "Add, say, --over alpha=0.1..0.9:0.1.");
  dimensions.forEach(checkValues);
  const varied = dimensions.flatMap(({ name, kind, values }) => (kind === "grid" ? Object.keys(values[0]) : [name]));
  const twice = varied.find((name, k) => varied.indexOf(name) < k);
  if (twice) throw new InputError(`the sweep varies ${twice} twice`);
  return dimensions;
}
