import { add, div, mul, sub } from "../algebra/build.js";
import { evaluate } from "../algebra/evaluate.js";
import { num } from "../algebra/expr.js";
import { readConstant, readNumber } from "../language/settings.js";
import { InputError } from "../language/source.js";
import type { Scalar } from "../language/tree.js";

const LONGEST_RANGE = 100_000;
const RANGES = "A range is 1..5, 0..1:0.25 (a step), 0..1:n11 (a count) or 16..256:x2 (a factor).";

/** A number, and the form in which it is set: a formula such as 1/3 stays exact. */
export interface SweptNumber {
  readonly value: number;
  readonly setting: number | string;
}

export function partOf(scalar: Scalar, start: number, end = scalar.text.length): Scalar {
  const locate: Scalar["locate"] = (from, to) => scalar.locate(start + from, start + to);
  return { kind: "scalar", text: scalar.text.slice(start, end), span: locate(0, end - start), locate };
}

/** The items of a list, cut at the commas outside parentheses. */
export function itemsOf(list: Scalar): Scalar[] {
  const { text } = list;
  const cuts = [-1];
  for (let k = 0, depth = 0; k < text.length; k++) {
    depth += text[k] === "(" ? 1 : text[k] === ")" ? -1 : 0;
    if (text[k] === "," && depth === 0) cuts.push(k);
  }
  return cuts.map((cut, k) => {
    const item = partOf(list, cut + 1, cuts[k + 1]);
    if (item.text.trim() === "") throw new InputError("a value is missing", item.span);
    return item;
  });
}

function rangeOf(item: Scalar, dots: number): number[] {
  const colon = item.text.includes(":", dots) ? item.text.indexOf(":", dots) : item.text.length;
  if (item.text[dots + 2] === ".") throw new InputError("a range has two dots", item.span, RANGES);
  const from = readConstant(partOf(item, 0, dots), "the start of a range");
  const to = readConstant(partOf(item, dots + 2, colon), "the end of a range");
  const [first, last] = [evaluate(from), evaluate(to)];
  const kind = /^\s*([nx])(?![a-z])/.exec(item.text.slice(colon + 1));
  const after = colon + 1 + (kind?.[0].length ?? 0);
  const amount = colon < item.text.length ? readConstant(partOf(item, after), "the step of a range") : num(1);
  const size = evaluate(amount);
  const upTo = (steps: number, value: (k: number) => number): number[] => {
    if (!(steps >= 0 && steps < Infinity))
      throw new InputError(`this range never gets from ${first} to ${last}`, item.span, RANGES);
    if (steps >= LONGEST_RANGE)
      throw new InputError(`this range has more than the limit of ${LONGEST_RANGE} values`, item.span);
    return Array.from({ length: Math.floor(steps + 1e-9) + 1 }, (_, k) => value(k));
  };
  // Rounding takes away the dust of repeated products, as in 0.1·3.
  if (kind?.[1] === "x")
    return upTo(size > 0 ? Math.log(last / first) / Math.log(size) : NaN, (k) => +(first * size ** k).toPrecision(15));
  if (kind && !(Number.isInteger(size) && size > 1))
    throw new InputError(`the count of a range must be a whole number above 1, not ${size}`, item.span);
  if (!kind && colon === item.text.length && !(Number.isInteger(first) && Number.isInteger(last)))
    throw new InputError("this range needs a step", item.span, RANGES);
  const step = kind ? div(sub(to, from), num(size - 1)) : amount;
  return upTo(kind ? size - 1 : (last - first) / size, (k) => evaluate(add(from, mul(num(k), step))));
}

/** The numbers that one item of a list stands for: a formula, or a range. */
export function numbersOf(item: Scalar, name: string): SweptNumber[] {
  const dots = item.text.indexOf("..");
  if (dots >= 0) return rangeOf(item, dots).map((value) => ({ value, setting: value }));
  if (item.text.includes(":") && !item.text.includes("?"))
    throw new InputError("MATLAB and Python read such a range in different ways", item.span, RANGES);
  return [{ value: readNumber(item, `a value of ${name}`), setting: item.text.trim() }];
}
