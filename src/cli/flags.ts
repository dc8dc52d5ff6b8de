import { Option } from "commander";
import type { Point, Settings } from "../api/types.js";
import { scalarOf } from "../language/formula.js";
import { readAccuracy, readGrid, readNumber, splitPairs } from "../language/settings.js";
import { InputError } from "../language/source.js";
import type { Scalar } from "../language/tree.js";
import type { Grid } from "../runtime/run.js";

/** A flag that may be given once. Left to itself, commander would drop the first of two values without a word. */
export function singleFlag<Value>(flags: string, description: string, read: (value: Scalar) => Value): Option {
  const option = new Option(flags, description);
  return option.argParser((text: string, earlier: Value | undefined) => {
    if (earlier !== undefined) throw new InputError(`${option.long} is given twice`);
    return read(scalarOf(option.long!, text));
  });
}

/** A flag whose values are gathered in a list. */
export function repeatedFlag<Value>(flags: string, description: string, read: (value: Scalar) => Value): Option {
  const option = new Option(flags, description);
  return option.argParser((text: string, earlier: Value[] = []) => [...earlier, read(scalarOf(option.long!, text))]);
}

/** A flag whose `name=value` pairs are gathered in one record. */
function pairsFlag<Value>(flags: string, description: string, read: (value: Scalar) => [string, Value][]): Option {
  const option = new Option(flags, description);
  return option.argParser((text: string, earlier: Record<string, Value> = {}) => {
    const scalar = scalarOf(option.long!, text);
    const pairs = read(scalar);
    const twice = pairs.find(([name]) => Object.hasOwn(earlier, name));
    if (twice) throw new InputError(`${twice[0]} is given twice`, scalar.span);
    return Object.fromEntries([...Object.entries(earlier), ...pairs]);
  });
}

export function textFlag(flags: string, description: string): Option {
  return singleFlag(flags, description, ({ text, span }) => {
    if (text.trim() === "") throw new InputError(`${span.source.name} is empty`);
    return text;
  });
}

/** A whole number from 1 up. */
export function countFlag(flags: string, description: string): Option {
  return singleFlag(flags, description, (value) => {
    const count = readNumber(value, value.span.source.name);
    if (Number.isSafeInteger(count) && count > 0) return count;
    throw new InputError(`expected a whole number above 0, not ${count}`, value.span);
  });
}

export function positiveFlag(flags: string, description: string): Option {
  return singleFlag(flags, description, (value) => {
    const amount = readNumber(value, value.span.source.name);
    if (amount > 0) return amount;
    throw new InputError(`expected a number above 0, not ${amount}`, value.span);
  });
}

export function choiceFlag(flags: string, description: string, choices: readonly string[]): Option {
  return singleFlag(flags, description, ({ text, span }) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InputError(`expected one of ${choices.join(", ")}`, span);
  });
}

function readPoint(value: Scalar): Point {
  const coordinates = splitPairs(value).map(([axis, place]) => {
    if (axis === "x" || axis === "y") return [axis, readNumber(place, axis)];
    const hint =
      axis === "t" ? "Values are reported at the final time. For others, use --times with --out." : undefined;
    throw new InputError(`${axis} is not a space axis`, value.span, hint ?? "A point is written like x=0.5,y=0.2.");
  });
  return Object.fromEntries(coordinates);
}

/** The gathered value of each flag below, under the name that commander gives it. */
export interface Flags {
  readonly json?: boolean;
  readonly set?: Settings;
  readonly grid?: Grid;
  readonly accuracy?: number;
  readonly at?: Point[];
  readonly scheme?: string;
  readonly problem?: string;
  readonly plain?: boolean;
  readonly latex?: boolean;
  readonly report?: string;
}

export const jsonFlag = (): Option => new Option("--json", "print one JSON document");

export const setFlag = (): Option =>
  pairsFlag("--set <name=value>", "give a parameter a value, such as alpha=1/3 (repeatable)", (value) =>
    splitPairs(value).map(([name, { text }]) => [name, text]),
  );

export const gridFlag = (description = "the number of intervals on each axis, such as x=64,t=200"): Option =>
  pairsFlag("--grid <intervals>", description, (value) => Object.entries(readGrid(value)));

export const accuracyFlag = (description = "refine the grid until the absolute error is within this"): Option =>
  singleFlag("--accuracy <error>", description, readAccuracy);

export const atFlag = (): Option =>
  repeatedFlag("--at <point>", "report the final value at a point, such as x=0.5,y=0.2 (repeatable)", readPoint);

export const schemeFlag = (): Option =>
  textFlag("--scheme <scheme>", "a catalogue name or a file, with any options as in name(option=3)");

export const problemFlag = (description: string): Option => textFlag("--problem <file>", description);

export const plainFlag = (): Option =>
  new Option("--plain", "use direct sums and plain elimination, without the fast algorithms");

export const latexFlag = (): Option => new Option("--latex", "print LaTeX for a paper").conflicts("json");

export const reportFlag = (): Option =>
  singleFlag("--report <file.html>", "write a self-contained page with formulas and plots", ({ text, span }) => {
    if (/\.html?$/i.test(text)) return text;
    throw new InputError("a report is an HTML page, so its name must end in .html", span);
  });
