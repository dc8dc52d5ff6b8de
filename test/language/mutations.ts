import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../../src/package-files.js";

/** Whole numbers below a bound, from a linear congruential generator. */
export type Random = (bound: number) => number;

export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state ^ (state >>> 15), 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export const pick = <T>(items: readonly T[], random: Random): T => items[random(items.length)];

/** The texts of the files in a folder of the project. */
export function samplesIn(folder: string, extension = ".yaml"): string[] {
  const files = readdirSync(packageFile(folder)).filter((file) => file.endsWith(extension));
  return files.sort().map((file) => readFileSync(join(packageFile(folder), file), "utf8"));
}

const NUMBERS = "0 1 2 3 -1 0.5 (1/3) 1.5 7 40 1e9 1e-9 1e400 (-2)".split(" ");
const VALUES = "u t x y z h D n i j ht hx pi u[0] u[n-1] u[n+1] u[i+1] u(t/2) u' dt(u) dxx(u) constructor".split(" ");
const FUNCTIONS = "sin exp log sqrt abs floor gamma zeta dt dx dxx sum past mirror load mass lead -".split(" ");
const SIGNS = "+ - * / ^ < = ? , : ( ) [ ] { } ' \" # & ! |".split(" ");
const PLACES = { number: /(?<![\w.])\d+(?:\.\d+)?/g, name: /\b[a-z]\w*\b(?![(:])/gi, call: /\b\w+(?=\()/g };
/** Lines whose text means nothing to the compiler. */
const PROSE = /^\s*#.*\n|^(?:title|source):.*\n(?: .*\n)*/gm;

function replaceOne(text: string, pattern: RegExp, random: Random, by: (old: string) => string): string {
  const match = pick([...text.matchAll(pattern)], random) as RegExpExecArray | undefined;
  return match ? text.slice(0, match.index) + by(match[0]) + text.slice(match.index + match[0].length) : text;
}

/** One to three slips. Most keep the syntax sound, so that they reach the later stages. */
export function mutated(sample: string, others: readonly string[], random: Random): string {
  let text = sample.replace(PROSE, "");
  const any = (items: readonly string[]): string => pick(items, random);
  const like = (pattern: RegExp): string => any(text.match(pattern) ?? ["u"]);
  const slips: readonly (readonly [RegExp, (old: string) => string])[] = [
    [PLACES.number, () => any(NUMBERS)],
    [PLACES.number, () => any(NUMBERS)],
    [PLACES.number, () => like(PLACES.name)],
    [PLACES.name, () => any(NUMBERS)],
    [PLACES.name, () => any(VALUES)],
    [PLACES.name, () => like(PLACES.name)],
    [PLACES.name, (old) => `${any(FUNCTIONS)}(${old})`],
    [PLACES.name, (old) => `(${old}${any([..."+-*/^"])}${any([...NUMBERS, ...VALUES])})`],
    [PLACES.call, () => like(PLACES.call)],
    [PLACES.call, () => any(FUNCTIONS)],
    [/[+*/^]|-(?= )/g, () => any([..."+-*/^"])],
    [/^.*\n/gm, () => ""],
    [/^\w.*\n/gm, (old) => `${any(any(others).match(/^\w.*\n(?: .*\n)*/gm) ?? [""])}${old}`],
    [/(?<=: ).+/g, () => any(["[]", "{}", "[[]]", "[0]", "{t: 1}", "null", '""'])],
    [/\S/g, () => any(["", ...SIGNS])],
  ];
  for (let count = 1 + (random(5) >> 1); count > 0; count--) {
    const [pattern, by] = pick(slips, random);
    text = replaceOne(text, pattern, random, by);
  }
  return text;
}
