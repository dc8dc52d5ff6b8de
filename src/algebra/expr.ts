import Fraction from "fraction.js";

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
}

export interface Call extends Base {
  readonly kind: "call";
  readonly name: string;
}

/** A calculation that has no value or is past a limit, such as a division by zero. */
export class AlgebraError extends Error {
  override readonly name = "AlgebraError";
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
const table = new Map<number, Expr>();
let budget = Infinity;

/** Runs a calculation that may build at most so many expressions. */
export function withinBudget<T>(expressions: number, work: () => T): T {
  const outer = budget;
  const granted = (budget = Math.min(outer, expressions));
  try {
    return work();
  } finally {
    budget = outer - (granted - budget);
  }
}

/** Counts work against the budget, in expressions built. A search that builds few counts its own steps. */
export function spend(amount: number): void {
  if ((budget -= amount) < 0) throw new AlgebraError("the symbolic work is past its limit");
}

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let k = 0; k < text.length; k++) hash = mix(hash, text.charCodeAt(k));
  return hash;
}

export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
}

function freeSymbols(name: string, args: readonly Expr[]): ReadonlySet<string> {
  let widest = NO_SYMBOLS;
  for (const arg of args) if (arg.symbols.size > widest.size) widest = arg.symbols;
  let union: Set<string> | undefined = BINDERS.has(name) ? new Set(widest) : undefined;
  for (const arg of args) {
    if (arg.symbols === widest) continue;
    for (const symbol of arg.symbols) if (!widest.has(symbol)) (union ??= new Set(widest)).add(symbol);
  }
  if (BINDERS.has(name)) union?.delete((args[1] as Sym).name);
  return union ?? widest;
}

const KIND_HASHES = Object.fromEntries(
  ["number", "symbol", "sum", "product", "power", "call"].map((kind) => [kind, hashText(kind, 1)]),
);

function isMadeOf(e: Expr, kind: Expr["kind"], name: string, args: readonly Expr[]): boolean {
  if (e.kind !== kind || (e as Call).name !== name || e.args.length !== args.length) return false;
  for (let k = 0; k < args.length; k++) if (e.args[k] !== args[k]) return false;
  return true;
}

export function intern(kind: Expr["kind"], name: string, args: readonly Expr[], value?: Fraction): Expr {
  spend(1 + (args.length >> 2));
  let hash = hashText(name, KIND_HASHES[kind]);
  for (const arg of args) hash = mix(hash, arg.hash);
  // Expressions with one hash take the keys that follow it.
  let key = hash | 0;
  for (let found; (found = table.get(key)); key = (key + 1) | 0) if (isMadeOf(found, kind, name, args)) return found;
  const symbols = kind === "symbol" ? new Set([name]) : freeSymbols(name, args);
  const made = { kind, id: table.size, hash, args, symbols, name, value } as Expr;
  table.set(key, made);
  return made;
}

export function num(value: number | bigint | Fraction, denominator: number | bigint = 1n): Num {
  const exact = value instanceof Fraction ? value : new Fraction(BigInt(value), BigInt(denominator));
  const key = `${exact.s < 0n ? "-" : ""}${exact.n.toString(32)}/${exact.d.toString(32)}`;
  spend(key.length >> 5);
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

/** Every distinct subexpression that passes the test, inner ones first. */
export function findAll(roots: Expr | readonly Expr[], test: (e: Expr) => boolean): Expr[] {
  const seen = new Set<Expr>();
  const found: Expr[] = [];
  const visit = (e: Expr): void => {
    if (seen.has(e)) return;
    seen.add(e);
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
    if (cache.has(e)) return cache.get(e) as R;
    const result = compute(e);
    cache.set(e, result);
    return result;
  };
}
