import { RunError, SetupError } from "../runtime/errors.js";
import { findRoot, fractionalIntegral, integral } from "../runtime/quadrature.js";
import { spend } from "./budget.js";
import type { Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { mix, PI, toDouble, VISIT_COST, ZERO } from "./expr.js";
import { asOpaque, FUNCTIONS } from "./functions.js";

/** Values for symbols, by name. */
export type Values = ReadonlyMap<string, number>;

interface Setting {
  readonly lookup: (symbol: Sym) => number;
  /** A value for a call that has none; without it such a call is an error. */
  readonly standIn?: (e: Expr, args: readonly number[]) => number;
  /** The relative size of the noise put on each result. */
  readonly noise?: (e: Expr) => number;
}

/** A sample point may lie where there is no root, as it may lie where a logarithm has no value. */
function rootOrNaN(f: (x: number) => number, from: number, to: number): number {
  try {
    return findRoot(f, from, to);
  } catch (error) {
    if (error instanceof SetupError || error instanceof RunError) return NaN;
    throw error;
  }
}

function evaluator(setting: Setting): (e: Expr) => number {
  const cache = new Map<Expr, number>();
  const over = (body: Expr, variable: Expr) => (at: number) =>
    evaluator({ ...setting, noise: undefined, lookup: (s) => (s === variable ? at : setting.lookup(s)) })(body);
  const compute = (e: Expr): number => {
    if (e.kind === "number") return toDouble(e);
    if (e.kind === "symbol") return e === PI ? Math.PI : setting.lookup(e);
    const [first, second, third, fourth] = e.args;
    if (e.kind === "sum") return e.args.reduce((total, arg) => total + value(arg), 0);
    if (e.kind === "product") return e.args.reduce((total, arg) => total * value(arg), 1);
    if (e.kind !== "call") return value(first) ** value(second);
    if (e.name === "if") return value(value(first) !== 0 ? second : third);
    if (e.name === "root")
      return (setting.standIn ? rootOrNaN : findRoot)(over(first, second), value(third), value(fourth));
    if (e.name === "integral" && !setting.standIn) return integral(over(first, second), value(third), value(fourth));
    if (e.name === "fractionalIntegral" && !setting.standIn)
      return fractionalIntegral(over(first, second), 0, value(third), value(fourth));
    const known = FUNCTIONS.get(e.name);
    if (known) return known.value(...e.args.map(value));
    if (!setting.standIn) throw new AlgebraError(`${asOpaque(e)?.name ?? e.name}(…) has no numerical value here`);
    return setting.standIn(e, asOpaque(e) ? e.args.map(value) : []);
  };
  const value = (e: Expr): number => {
    let result = cache.get(e);
    if (result === undefined) {
      spend(VISIT_COST * (1 + (e.args.length >> 2)));
      result = compute(e);
      if (setting.noise && !(e.kind === "number" && e.value.d === 1n)) result *= 1 + setting.noise(e);
      cache.set(e, result);
    }
    return result;
  };
  return value;
}

export function evaluate(e: Expr, values: Values = new Map()): number {
  const lookup = ({ name }: Sym): number => {
    const value = values.get(name);
    if (value === undefined) throw new AlgebraError(`${name.replace(/^[%$]/, "")} has no value`);
    return value;
  };
  return evaluator({ lookup })(e);
}

export function hasValues(e: Expr, values: Values): boolean {
  return [...e.symbols].every((name) => name === PI.name || values.has(name));
}

const uniform = (hash: number, seed: number): number => mix(mix(hash, seed), 7) / 2 ** 32;

function generic(values: Values, seed: number): Setting {
  return {
    lookup: (symbol) => values.get(symbol.name) ?? 0.3 + 0.6 * uniform(symbol.hash, seed),
    standIn: (e, args) => {
      const name = args.length > 0 ? [...(e as Sym).name].reduce((h, c) => mix(h, c.charCodeAt(0)), 3) : e.hash;
      return (
        1.5 + Math.sin(args.reduce((phase, arg, k) => phase + arg * uniform(name, k + 11), 6 * uniform(name, seed)))
      );
    },
  };
}

/** The value at a point in general position: whatever has no value gets an arbitrary, repeatable, positive one. */
export function sampleValue(e: Expr, values: Values, seed = 0): number {
  return evaluator(generic(values, seed))(e);
}

/**
 * Whether an expression vanishes identically, judged at the given points. It is zero when its value is far below the
 * change that relative noise of 1e-9 on every operation makes, which measures the terms that cancel.
 */
export function vanishes(e: Expr, points: readonly Values[] = [new Map(), new Map()]): boolean {
  if (e.kind === "number") return e === ZERO;
  const verdicts = points.flatMap((values, seed) => {
    const setting = generic(values, seed);
    const value = evaluator(setting)(e);
    if (!Number.isFinite(value)) return [];
    const shaken = (k: number): number =>
      Math.abs(evaluator({ ...setting, noise: (part) => 1e-9 * (uniform(part.hash, 20 + k) - 0.5) })(e) - value);
    return [value === 0 || [0, 1].some((k) => Math.abs(value) <= 1e-3 * shaken(k))];
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}

/** Points in general position that meet the conditions, as far as a search finds them. Given values are kept. */
export function samplePoints(
  names: readonly string[],
  conditions: readonly Expr[],
  given: Values,
  count: number,
): Values[] {
  const free = names.filter((name) => !given.has(name));
  const checkable = conditions.filter((c) => [...c.symbols].every((s) => s === PI.name || names.includes(s)));
  let draws = 0;
  const draw = (attempt: number): number => {
    const [low, width] = attempt < 30 ? [0.04, 1.92] : attempt < 90 ? [-2, 6] : [-20, 60];
    return low + width * uniform(draws++, 5);
  };
  return Array.from({ length: count }, () => {
    const point = new Map([...given, ...free.map((name): [string, number] => [name, draw(0)])]);
    for (let attempt = 0; attempt < 600; attempt++) {
      const failing = checkable.filter((c) => free.some((name) => c.symbols.has(name)) && sampleValue(c, point) === 0);
      if (failing.length === 0) break;
      for (const name of free) if (failing.some((c) => c.symbols.has(name))) point.set(name, draw(attempt));
    }
    return point;
  });
}
