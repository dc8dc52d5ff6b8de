import Fraction from "fraction.js";
import { spend } from "./budget.js";
import type { Expr, Num } from "./expr.js";
import { cachedByPair } from "./pair-cache.js";
import { AlgebraError } from "./errors.js";
import {
  D,
  factorsOf,
  H,
  HALF,
  has,
  HT,
  HX,
  HY,
  intern,
  isCall,
  MINUS_ONE,
  num,
  ONE,
  PI,
  wholeValue,
  Z,
  ZERO,
} from "./expr.js";

const byHash = (a: Expr, b: Expr): number => a.hash - b.hash || a.id - b.id;

/** c·rest, with c a number. */
export function splitNumber(e: Expr): [Num, Expr] {
  if (e.kind === "number") return [e, ONE];
  if (e.kind !== "product" || e.args[0].kind !== "number") return [ONE, e];
  return [e.args[0], (e.unscaled ??= e.args.length === 2 ? e.args[1] : intern("product", "", e.args.slice(1)))];
}

function scaled(coefficient: Num, rest: Expr): Expr {
  if (coefficient === ONE || rest === ONE) return rest === ONE ? coefficient : rest;
  return intern("product", "", [coefficient, ...factorsOf(rest)]);
}

const plus = cachedByPair((a: Num, b: Num) => num(a.value.add(b.value)));
const times = cachedByPair((a: Num, b: Num) => num(a.value.mul(b.value)));

/** Short lists are the rule, and for them this is far quicker than `sort`. */
function sorted(list: Expr[]): Expr[] {
  if (list.length > 12) return list.sort(byHash);
  for (let k = 1; k < list.length; k++) {
    const item = list[k];
    let place = k;
    for (; place > 0 && byHash(list[place - 1], item) > 0; place--) list[place] = list[place - 1];
    list[place] = item;
  }
  return list;
}

export function sum(terms: readonly Expr[]): Expr {
  if (terms.length <= 1) return terms[0] ?? ZERO;
  const like = new Map<Expr, Expr>();
  const totals = new Map<Expr, Num>();
  const include = (part: Expr): void => {
    const [coefficient, rest] = splitNumber(part);
    const first = like.get(rest);
    if (first) totals.set(rest, plus(totals.get(rest) ?? splitNumber(first)[0], coefficient));
    else like.set(rest, part);
  };
  for (const term of terms) {
    if (term.kind === "sum") term.args.forEach(include);
    else if (term !== ZERO) include(term);
  }
  spend(like.size);
  totals.forEach((total, rest) => (total === ZERO ? like.delete(rest) : like.set(rest, scaled(total, rest))));
  const kept = [...like.values()];
  return kept.length <= 1 ? (kept[0] ?? ZERO) : intern("sum", "", sorted(kept));
}

const baseOf = (e: Expr): Expr => (e.kind === "power" ? e.args[0] : e);
const exponentOf = (e: Expr): Expr => (e.kind === "power" ? e.args[1] : ONE);
const joinedPowers = cachedByPair((a: Expr, b: Expr) => pow(baseOf(a), sum([exponentOf(a), exponentOf(b)])));

/** Joins the powers of each base. Tells whether all are still plain factors of their bases. */
function joinPowers(parts: Expr[]): boolean {
  const bases = parts.map(baseOf);
  let repeats = bases.length > 12;
  for (let k = 1; k < bases.length && !repeats; k++) repeats = bases.indexOf(bases[k]) < k;
  if (!repeats) return true;
  const like = new Map<Expr, Expr[]>();
  parts.splice(0).forEach((part, k) => like.get(bases[k])?.push(part) ?? like.set(bases[k], [part]));
  let isSettled = true;
  like.forEach((powers, base) => {
    const merged = powers.length > 2 ? pow(base, sum(powers.map(exponentOf))) : powers.reduce(joinedPowers);
    if (merged === ONE) return;
    isSettled &&= merged.kind !== "number" && merged.kind !== "product" && baseOf(merged) === base;
    parts.push(merged);
  });
  return isSettled;
}

/** A number times a lone sum is distributed, so that linear expressions have one form. */
export function product(factors: readonly Expr[]): Expr {
  let coefficient: Num = ONE;
  const kept: Expr[] = [];
  for (const factor of factors) {
    for (const part of factorsOf(factor)) {
      if (part.kind !== "number") kept.push(part);
      else coefficient = coefficient === ONE ? part : times(coefficient, part);
    }
  }
  if (coefficient === ZERO) return ZERO;
  spend(1 + (kept.length >> 2));
  if (!joinPowers(kept)) return product([coefficient, ...kept]);
  if (kept.length === 0) return coefficient;
  if (kept.length === 1 && coefficient === ONE) return kept[0];
  if (kept.length === 1 && kept[0].kind === "sum") return sum(kept[0].args.map((term) => mul(coefficient, term)));
  sorted(kept);
  return intern("product", "", coefficient === ONE ? kept : [coefficient, ...kept]);
}

function isPositive(e: Expr): boolean {
  if (e.kind === "number") return e.value.s > 0n && e !== ZERO;
  if (e.kind === "power") return isPositive(e.args[0]);
  return [PI, H, HT, HX, HY, Z, D].some((symbol) => symbol === e) || isCall(e, "exp") || isCall(e, "abs");
}

function numberPower(base: Num, exponent: Num): Expr | undefined {
  if (base === ZERO) {
    if (exponent.value.s < 0n) throw new AlgebraError("division by zero");
    return ZERO;
  }
  const { n, d } = exponent.value;
  const digits = (base.value.n * base.value.d).toString(2).length;
  if (digits * Number(n / d) > 4000) return undefined;
  if (d === 1n) return num(base.value.pow(exponent.value));
  if (base.value.s < 0n || d > 16n || digits > 100) return undefined;
  const [top, bottom] = [base.value.n, base.value.d].map((part) => BigInt(Math.round(Number(part) ** (1 / Number(d)))));
  const isExact = top ** d === base.value.n && bottom ** d === base.value.d;
  return isExact ? pow(num(top, bottom), num(exponent.value.s * n)) : undefined;
}

const isPole = (e: Expr): boolean => isCall(e, "gamma") && (wholeValue(e.args[0]) ?? 1) <= 0;

export function pow(base: Expr, exponent: Expr | number): Expr {
  const power = typeof exponent === "number" ? num(exponent) : exponent;
  if (power === ZERO || base === ONE) return ONE;
  if (power === ONE) return base;
  const whole = wholeValue(power);
  const exact = base.kind === "number" && power.kind === "number" && numberPower(base, power);
  if (exact) return exact;
  if (base.kind === "number" && base.value.d !== 1n && base.value.s > 0n) {
    return div(pow(num(base.value.n), power), pow(num(base.value.d), power));
  }
  if (isPole(base) && (whole ?? 1) < 0) return ZERO;
  if (base.kind === "power" && (whole !== undefined || isPositive(base.args[0]))) {
    return pow(base.args[0], mul(base.args[1], power));
  }
  if (base.kind === "product") {
    // (−D)^a and (−D²)^a are branches of their own, so the sign stays with D.
    const staysWithSign = (factor: Expr): boolean => splitNumber(base)[0].value.s < 0n && has(factor, D);
    const free = whole === undefined ? base.args.filter((f) => isPositive(f) && !staysWithSign(f)) : base.args;
    const rest = product(base.args.filter((factor) => !free.includes(factor)));
    if (free.length > 0) return product([...free.map((factor) => pow(factor, power)), pow(rest, power)]);
  }
  return intern("power", "", [base, power]);
}

export const add = (...terms: Expr[]): Expr => sum(terms);
const productOfTwo = cachedByPair((a: Expr, b: Expr) => product([a, b]));
export const mul = (...factors: Expr[]): Expr =>
  factors.length === 2 ? productOfTwo(factors[0], factors[1]) : product(factors);
export const neg = (e: Expr): Expr => mul(MINUS_ONE, e);
export const sub = (a: Expr, b: Expr): Expr => add(a, neg(b));
export const div = (a: Expr, b: Expr): Expr => mul(a, pow(b, MINUS_ONE));

export function factorial(k: number): Num {
  let value = 1n;
  for (let j = 2n; j <= k; j++) value *= j;
  return num(value);
}

export function binomial(top: Expr, k: number): Expr {
  return div(product(Array.from({ length: k }, (_, j) => sub(top, num(j)))), factorial(k));
}

const bernoulliNumbers: Expr[] = [ONE];

/** The Bernoulli polynomial B_k(x). */
export function bernoulli(k: number, x: Expr): Expr {
  for (let m = bernoulliNumbers.length; m <= k; m++) {
    bernoulliNumbers.push(div(sum(bernoulliNumbers.map((b, j) => mul(binomial(num(m + 1), j), b))), num(-m - 1)));
  }
  return sum(bernoulliNumbers.slice(0, k + 1).map((b, j) => mul(binomial(num(k), j), b, pow(x, k - j))));
}

/** cos(q·π/2) for whole q. */
function quarterTurns(angle: Expr, turned: number): Expr | undefined {
  const q = angle === ZERO || has(angle, PI) ? wholeValue(div(angle, mul(HALF, PI))) : undefined;
  return q === undefined ? undefined : [ONE, ZERO, MINUS_ONE, ZERO][(((q - turned) % 4) + 4) % 4];
}

const truth = (holds: boolean): Expr => (holds ? ONE : ZERO);
const COMPARISONS = new Map<string, (sign: number) => boolean>([
  ["<", (sign) => sign < 0],
  ["<=", (sign) => sign <= 0],
  ["==", (sign) => sign === 0],
  ["!=", (sign) => sign !== 0],
]);
const AT_ZERO = new Map<string, Expr>([
  ...["exp", "cosh", "erfc", "coshRoot", "sinhRoot"].map((name): [string, Expr] => [name, ONE]),
  ...["tan", "sinh", "tanh", "asin", "atan", "erf"].map((name): [string, Expr] => [name, ZERO]),
]);

/** The exact value of a call, where it has a simpler one. */
function folded(name: string, args: readonly Expr[]): Expr | undefined {
  const [first, second] = args;
  const whole = first && wholeValue(first);
  if (first === ZERO && AT_ZERO.has(name)) return AT_ZERO.get(name);
  if (name === "cos" || name === "sin") return quarterTurns(first, name === "sin" ? 1 : 0);
  if (name === "log" && first === ONE) return ZERO;
  if (name === "gamma" && whole !== undefined && whole > 0 && whole < 100) return factorial(whole - 1);
  if (name === "zeta" && whole !== undefined && whole <= 0 && whole > -60) {
    return div(bernoulli(1 - whole, second ?? ONE), num(whole - 1));
  }
  if (name === "zeta" && second === ONE) return call("zeta", first);
  if (name === "if" && (first.kind === "number" || second === args[2])) return first === ZERO ? args[2] : second;
  if ((name === "min" || name === "max") && args.length === 1) return first;
  if (name === "integral" && (first === ZERO || args[2] === args[3])) return ZERO;
  if (args.length === 0 || !args.every((arg) => arg.kind === "number")) return undefined;
  const values = args.map((arg) => arg.value);
  const comparison = COMPARISONS.get(name);
  if (comparison) return truth(comparison(values[0].compare(values[1])));
  if (name === "and" || name === "or") return truth(args[name === "and" ? "every" : "some"]((arg) => arg !== ZERO));
  if (name === "not") return truth(first === ZERO);
  if (name === "abs") return num(values[0].abs());
  if (name === "sign") return num(values[0].compare(0));
  if (name === "floor") return num(values[0].add(new Fraction(1n, 10n ** 9n)).floor());
  if (name === "ceil") return num(values[0].sub(new Fraction(1n, 10n ** 9n)).ceil());
  if (name === "min" || name === "max") return num(values.sort((a, b) => a.compare(b)).at(name === "min" ? 0 : -1)!);
  return undefined;
}

export function call(name: string, ...args: Expr[]): Expr {
  return folded(name, args) ?? intern("call", name, args);
}

/** The same kind of node over other arguments. */
export function rebuild(e: Expr, args: readonly Expr[]): Expr {
  if (args.every((arg, k) => arg === e.args[k])) return e;
  if (e.kind === "call") return call(e.name, ...args);
  return e.kind === "sum" ? sum(args) : e.kind === "product" ? product(args) : pow(args[0], args[1]);
}
