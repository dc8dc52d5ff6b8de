import Fraction from "fraction.js";
import { spend } from "./budget.js";
import { AlgebraError } from "./errors.js";

/**
 * An expression in canonical form. Equal expressions are the same object, so `===` compares them and a Map keys them.
 * Build them with `build.ts`, never with `intern`.
 */
export type Expr = Num | Sym | Compound | Call;

interface Base {
  readonly id: number;
  /** Structural, so that the order of terms does not depend on what was built before. */
  readonly hash: number;
  readonly args: readonly Expr[];
  /** The free symbols. */
  readonly symbols: ReadonlySet<string>;
}

export interface Num extends Base {
  readonly kind: "number";
  readonly value: Fraction;
}

/** A name that users cannot write starts with `%`, and one from a scheme's scope with `$`. */
export interface Sym extends Base {
  readonly kind: "symbol";
  readonly name: string;
}

interface Compound extends Base {
  readonly kind: "sum" | "product" | "power";
  /** A product without its number, once that is known. */
  unscaled?: Expr;
}

export interface Call extends Base {
  readonly kind: "call";
  readonly name: string;
}

/** Calls of the form name(body, variable, …), whose variable is bound in the body. */
export const BINDERS: ReadonlySet<string> = new Set([
  "integral",
  "fractionalIntegral",
  "root",
  "sumOver",
  "coefficient",
  "quadrature",
]);

export const isBoundVariable = (name: string): boolean => name.startsWith("%") && name.includes("#");

const NO_SYMBOLS: ReadonlySet<string> = new Set();

/** Every expression, by its id. */
const all: Expr[] = [];
/** A hash table with linear probing. Each place holds a hash, and 1 + an id. */
let table = new Int32Array(1 << 15);

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let k = 0; k < text.length; k++) hash = mix(hash, text.charCodeAt(k));
  return hash;
}

export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
}

type Names = ReadonlySet<string>;
const unions = new Map<Names, Map<Names, Names>>();

/** Few sets occur, so that most expressions can share theirs. */
function union(a: Names, b: Names): Names {
  if (a === b || b.size === 0) return a;
  let withA = unions.get(a);
  if (!withA) unions.set(a, (withA = new Map()));
  let both = withA.get(b);
  if (!both) {
    spend((a.size + b.size) >> 3);
    both = new Set([...a, ...b]);
    withA.set(b, (both = both.size === a.size ? a : both));
  }
  return both;
}

function freeSymbols(name: string, args: readonly Expr[]): Names {
  let names = NO_SYMBOLS;
  for (const arg of args) if (arg.symbols.size > names.size) names = arg.symbols;
  for (const arg of args) names = union(names, arg.symbols);
  return BINDERS.has(name) ? new Set([...names].filter((own) => own !== (args[1] as Sym).name)) : names;
}

const KIND_HASHES = Object.fromEntries(
  ["number", "symbol", "sum", "product", "power", "call"].map((kind) => [kind, hashText(kind, 1)]),
);

function isMadeOf(e: Expr, kind: Expr["kind"], name: string, args: readonly Expr[]): boolean {
  if (e.kind !== kind || (e as Call).name !== name || e.args.length !== args.length) return false;
  for (let k = 0; k < args.length; k++) if (e.args[k] !== args[k]) return false;
  return true;
}

function enter(hash: number, id: number): void {
  let place = (hash << 1) & (table.length - 1);
  while (table[place + 1] !== 0) place = (place + 2) & (table.length - 1);
  table[place] = hash;
  table[place + 1] = id + 1;
}

export function intern(kind: Expr["kind"], name: string, args: readonly Expr[], value?: Fraction): Expr {
  spend(1 + (args.length >> 2));
  let hash = hashText(name, KIND_HASHES[kind]);
  for (let k = 0; k < args.length; k++) hash = mix(hash, args[k].hash);
  const mask = table.length - 1;
  for (let place = (hash << 1) & mask; table[place + 1] !== 0; place = (place + 2) & mask) {
    const found = table[place] === (hash | 0) && all[table[place + 1] - 1];
    if (found && isMadeOf(found, kind, name, args)) return found;
  }
  const symbols = kind === "symbol" ? new Set([name]) : freeSymbols(name, args);
  const made = { kind, id: all.length, hash, args, symbols, name, value, unscaled: undefined } as Expr;
  enter(hash, made.id);
  if (4 * all.push(made) > table.length) {
    const full = table;
    table = new Int32Array(4 * full.length);
    for (let place = 0; place < full.length; place += 2)
      if (full[place + 1] !== 0) enter(full[place], full[place + 1] - 1);
  }
  return made;
}

const SMALL_WHOLES = new Map<number, Num>();

export function num(value: number | bigint | Fraction, denominator: number | bigint = 1n): Num {
  if (typeof value === "number" && denominator === 1n && Math.abs(value) < 1000) {
    if (!SMALL_WHOLES.has(value)) SMALL_WHOLES.set(value, num(BigInt(value)));
    return SMALL_WHOLES.get(value)!;
  }
  const exact = value instanceof Fraction ? value : new Fraction(BigInt(value), BigInt(denominator));
  const key = `${exact.s < 0n ? "-" : ""}${exact.n.toString(32)}/${exact.d.toString(32)}`;
  // Lowest terms cost the square of the digits.
  spend(2 + (key.length >> 1) + ((key.length * key.length) >> 9));
  return intern("number", key, [], exact) as Num;
}

/** The exact value of a decimal numeral, or of the shortest decimal that reads back as this double. */
export function decimal(numeral: string | number): Num {
  const parts = /^([-+]?\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(String(numeral));
  if (!parts) throw new AlgebraError(`${numeral} is not a finite number`);
  const exponent = Number(parts[3] ?? 0) - parts[2].length;
  if (Math.abs(exponent) > 1000) throw new AlgebraError(`${numeral} is outside the range of numbers`);
  const [digits, scale] = [BigInt(parts[1] + parts[2]), 10n ** BigInt(Math.abs(exponent))];
  return exponent < 0 ? num(digits, scale) : num(digits * scale);
}

export const sym = (name: string): Sym => intern("symbol", name, []) as Sym;

export const ZERO = num(0);
export const ONE = num(1);
export const MINUS_ONE = num(-1);
export const HALF = num(1, 2);
export const PI = sym("pi");

/** The axes, their steps, and the level. */
export const T = sym("%t");
export const X = sym("%x");
export const Y = sym("%y");
export const HT = sym("%ht");
export const HX = sym("%hx");
export const HY = sym("%hy");
export const N = sym("%n");

/** In a generating function: one step back, the step, and the derivative. */
export const Z = sym("%z");
export const H = sym("%h");
export const D = sym("%D");

export type AxisName = "t" | "x" | "y";
export const AXES: readonly AxisName[] = ["t", "x", "y"];
export const AXIS: Readonly<Record<AxisName, Sym>> = { t: T, x: X, y: Y };
export const STEP: Readonly<Record<AxisName, Sym>> = { t: HT, x: HX, y: HY };
export const axisOf = (symbol: Expr): AxisName => (symbol === T ? "t" : symbol === X ? "x" : "y");

export function isCall(e: Expr, name: string): e is Call & { readonly matched?: true } {
  return e.kind === "call" && e.name === name;
}

export function has(e: Expr, ...symbols: readonly Sym[]): boolean {
  return symbols.some((symbol) => e.symbols.has(symbol.name));
}

export function wholeValue(e: Expr): number | undefined {
  return e.kind === "number" && e.value.d === 1n ? Number(e.value.s * e.value.n) : undefined;
}

/** The nearest double, also where the numerator and the denominator overflow. */
export function toDouble({ value }: Num): number {
  const { s, n, d } = value;
  if (n < 2n ** 53n && d < 2n ** 53n) return Number(s * n) / Number(d);
  const digits = 25 - (n.toString().length - d.toString().length);
  const scaled = digits >= 0 ? (n * 10n ** BigInt(digits)) / d : n / (d * 10n ** BigInt(-digits));
  return Number(`${s * scaled}e${-digits}`);
}

export const termsOf = (e: Expr): readonly Expr[] => (e.kind === "sum" ? e.args : e === ZERO ? [] : [e]);
export const factorsOf = (e: Expr): readonly Expr[] => (e.kind === "product" ? e.args : e === ONE ? [] : [e]);
export const baseAndExponent = (e: Expr): readonly Expr[] => (e.kind === "power" ? e.args : [e, ONE]);

/** The exponent of one base in a product. */
export function powerOf(base: Expr, monomial: Expr): Expr {
  const found = factorsOf(monomial).map(baseAndExponent);
  return found.find(([own]) => own === base)?.[1] ?? ZERO;
}

/** The work of a pass through an expression, for each part. */
export const VISIT_COST = 0.5;

/** Every distinct subexpression that passes the test, inner ones first. */
export function findAll(roots: Expr | readonly Expr[], test: (e: Expr) => boolean): Expr[] {
  const seen = new Set<Expr>();
  const found: Expr[] = [];
  const visit = (e: Expr): void => {
    if (seen.has(e)) return;
    seen.add(e);
    spend(VISIT_COST);
    e.args.forEach(visit);
    if (test(e)) found.push(e);
  };
  [roots].flat().forEach(visit);
  return found;
}

export function findCalls(roots: Expr | readonly Expr[], ...names: string[]): Call[] {
  return findAll(roots, (e) => e.kind === "call" && names.includes(e.name)) as Call[];
}

/** Caches a function of one expression. */
export function memoised<R>(compute: (e: Expr) => R): (e: Expr) => R {
  const cache = new Map<Expr, R>();
  return (e) => {
    const known = cache.get(e);
    if (known !== undefined || cache.has(e)) return known as R;
    spend(VISIT_COST);
    const result = compute(e);
    cache.set(e, result);
    return result;
  };
}
