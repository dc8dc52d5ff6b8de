import { add, call, mul, neg, pow, product, sub, sum } from "../../algebra/build.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { baseAndExponent, has, isCall, MINUS_ONE, num, ONE, sym, wholeValue, Z, ZERO } from "../../algebra/expr.js";
import { expand, polynomialIn, rewrite, substitute } from "../../algebra/rewrite.js";
import type { Characteristic, Factor } from "./characteristic.js";
import type { Atom } from "./symbol.js";

const I = sym("%i");

/** The coefficient of each power of a letter. */
function byPowers(e: Expr, letter: Sym): [number, Expr][] {
  return [...polynomialIn(e, (part) => has(part, letter))].map(([monomial, coefficient]) => [
    monomial === ONE ? 0 : wholeValue(baseAndExponent(monomial)[1])!,
    coefficient,
  ]);
}

/** [a, b] in a + b·letter, where letter² = square. */
function reduced(e: Expr, letter: Sym, square: Expr): Expr[] {
  const parts = byPowers(e, letter);
  return [0, 1].map((parity) =>
    expand(sum(parts.filter(([k]) => k % 2 === parity).map(([k, c]) => mul(c, pow(square, k >> 1))))),
  );
}

/** A generating function at z = −1. */
export function atMinusOne(generating: Expr): Expr {
  return rewrite(generating, (e, recurse) => {
    if (isCall(e, "mirror")) return recurse(e.args[0]);
    if (!isCall(e, "polylog") || e.args[1] !== Z) return e === Z ? MINUS_ONE : undefined;
    return mul(sub(pow(num(2), sub(ONE, e.args[0])), ONE), call("zeta", e.args[0]));
  });
}

/** A letter at θ = quarters·π/2. A series keeps its letter at π, and is known nowhere else but at 0. */
function waveAt(letter: Sym, atom: Atom, quarters: number): Expr | undefined {
  if (atom.kind === "even") return num(2 * Math.abs(quarters));
  if (atom.kind === "odd") return mul(num(quarters % 2), I);
  if (atom.kind === "lag") return quarters % 2 === 0 ? num(1 - quarters) : mul(num(-quarters), I);
  return [ZERO, undefined, letter][quarters];
}

/** The coefficients of the powers of w. */
function coefficientsOf({ slots, terms }: Factor): Expr[] {
  const length = 1 + Math.max(...slots.map(({ power }) => power));
  return Array.from({ length }, (_, power) =>
    sum(
      terms
        .filter(({ slot }) => slots[slot].power === power)
        .map(({ coefficient, waves, slot }) => product([coefficient, ...waves, ...slots[slot].memories])),
    ),
  );
}

/** What vanishes when a root of the polynomial is on the unit circle at z = −1, z = 1 or z = ±i; or anywhere, if it is the only one. */
function crossings(coefficients: readonly Expr[], hasMemory: boolean): Expr[] {
  const parts = (e: Expr): Expr[] => reduced(e, I, MINUS_ONE);
  if (hasMemory) return parts(coefficients.at(-1)!);
  const at = (w: Expr): Expr => sum(coefficients.map((c, k) => mul(c, pow(w, k))));
  const [first, last] = [coefficients[0], coefficients.at(-1)!];
  const anywhere = coefficients.length === 2 ? mul(first, substitute(last, [[I, neg(I)]])) : mul(at(I), at(neg(I)));
  return [...parts(last), ...parts(first), parts(anywhere)[0]];
}

/**
 * Expressions that may vanish at the limit of stability: for the modes θ = π, 0 and ±π/2 on each axis, and as θ → 0.
 * A letter left in them stands for its generating function at z = −1.
 */
export function* thresholds({ factors, atoms, nodes }: Characteristic, angles: readonly string[]): Generator<Expr> {
  if (nodes.length > 1) return;
  const waves = [...atoms].flatMap(([letter, atom]) =>
    "angle" in atom && angles.includes(atom.angle) ? [{ letter, atom }] : [],
  );
  const modes = angles.reduce<number[][]>(
    (all) => all.flatMap((mode) => [2, 0, 1, ...(mode.length > 0 ? [-1] : [])].map((quarters) => [...mode, quarters])),
    [[]],
  );
  for (const factor of factors) {
    const coefficients = coefficientsOf(factor);
    const hasMemory = factor.slots.some(({ memories }) => memories.length > 0);
    for (const mode of modes) {
      const values = waves.map(
        ({ letter, atom }) => [letter, waveAt(letter, atom, mode[angles.indexOf(atom.angle)])!] as const,
      );
      if (values.every(([, value]) => value))
        yield* crossings(
          coefficients.map((c) => substitute(c, values)),
          hasMemory,
        );
    }
    const [even, odd] = ["even", "odd"].map((kind) => waves.find(({ atom }) => atom.kind === kind)?.letter);
    if (hasMemory || coefficients.length !== 2 || waves.length !== 2 || !even || !odd) continue;
    // Re w has the sign of −Re(c₀·conj c₁), whose lowest power of sin²(θ/2) decides for the longest waves.
    const both = mul(coefficients[0], substitute(coefficients[1], [[odd, neg(odd)]]));
    const [real] = reduced(both, odd, add(neg(even), mul(num(1, 4), pow(even, 2))));
    yield byPowers(real, even).sort(([a], [b]) => a - b)[0]?.[1] ?? ZERO;
  }
}
