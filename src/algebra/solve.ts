import { add, call, div, mul, neg, pow, sub } from "./build.js";
import { sampleValue, type Values, vanishes } from "./evaluate.js";
import type { Expr, Sym } from "./expr.js";
import { baseAndExponent, decimal, HALF, has, num, ONE, sym, wholeValue, ZERO } from "./expr.js";
import { isNegative, plainName } from "./format.js";
import { factorise, solveFor } from "./nerdamer.js";
import { coefficientsIn, signChanges } from "./polynomial.js";
import { expand, polynomialIn, replace } from "./rewrite.js";

/** `isComplete` is false where there may be further real roots, for which no formula was found. */
export interface Roots {
  readonly roots: readonly Expr[];
  readonly isComplete: boolean;
}

/** The factors that can make a product zero, each once. */
export function zeroFactors(e: Expr): Expr[] {
  return factorise(e)
    .map(baseAndExponent)
    .filter(([base, exponent]) => base.symbols.size > 0 && !isNegative(exponent))
    .map(([base]) => base);
}

/** The root near x, written as root(body, variable, from, to) with the shortest decimals that isolate it. */
export function isolatedRoot(body: Expr, unknown: Sym, x: number, neighbours: readonly number[]): Expr {
  const gap = Math.min(0.1, ...neighbours.filter((other) => other !== x).map((other) => Math.abs(other - x) / 2));
  const digits = Math.ceil(-Math.log10(gap));
  const below = Math.floor(x * 10 ** digits);
  const variable = sym(`%${plainName(unknown.name)}#root`);
  const ends = [below, below + 1].map((end) => decimal(`${end}e-${digits}`));
  return call("root", replace(body, unknown, variable), variable, ...ends);
}

/** A square root, up to its sign, with the square factors taken out. */
function squareRoot(e: Expr): Expr {
  const [number, ...factors] = factorise(e);
  if (number === ZERO || number.kind !== "number") return ZERO;
  let [inside, outside] = [number.value.s * number.value.n * number.value.d, 1n];
  for (let p = 2n; p < 200n; p++) for (; inside % (p * p) === 0n; inside /= p * p) outside *= p;
  const halves = factors
    .map(baseAndExponent)
    .map(([base, power]) => pow(base, Math.floor((wholeValue(power) ?? 0) / 2)));
  const rest = mul(num(inside), ...factors, ...halves.map((half) => pow(half, -2)));
  return mul(num(outside, number.value.d), ...halves, pow(expand(rest), HALF));
}

function polynomialRoots(polynomial: Expr, coefficients: readonly Expr[], unknown: Sym): Roots {
  const [c, b, a] = coefficients;
  if (coefficients.length <= 2) return { roots: b ? [neg(div(c, b))] : [], isComplete: true };
  if (coefficients.length === 3) {
    const radical = squareRoot(sub(pow(b, 2), mul(num(4), a, c)));
    return { roots: [sub, add].map((join) => div(join(neg(b), radical), mul(num(2), a))), isComplete: true };
  }
  if (coefficients.some((coefficient) => coefficient.symbols.size > 0))
    return { roots: solveFor(polynomial, unknown), isComplete: false };
  const zeros = signChanges(coefficients.map((coefficient) => sampleValue(coefficient, new Map())));
  return { roots: zeros.map((x) => isolatedRoot(polynomial, unknown, x, zeros)), isComplete: true };
}

/** slope·P^q + intercept = 0 becomes P = (−intercept/slope)^(1/q), which may gain roots. */
function withoutRadical(equation: Expr, unknown: Sym): Expr | undefined {
  const isRadical = (part: Expr): boolean => part.kind === "power" && wholeValue(part.args[1]) === undefined;
  const holdsRadical = (part: Expr): boolean => has(part, unknown) && (isRadical(part) || part.args.some(holdsRadical));
  const parts = polynomialIn(equation, holdsRadical);
  const [radical, another] = [...parts.keys()].filter((key) => key !== ONE);
  if (!radical || another || !isRadical(radical) || has(radical.args[1], unknown)) return undefined;
  const [value, inverse] = [neg(div(parts.get(ONE) ?? ZERO, parts.get(radical)!)), div(ONE, radical.args[1])];
  return has(value, unknown) && wholeValue(inverse) === undefined
    ? undefined
    : sub(radical.args[0], pow(value, inverse));
}

/** The roots of equation = 0 that are real at one of the points at least. */
export function realRoots(equation: Expr, unknown: Sym, points: readonly Values[]): Roots {
  const found = zeroFactors(equation)
    .filter((factor) => has(factor, unknown))
    .map((factor): Roots => {
      const coefficients = coefficientsIn(factor, unknown);
      if (coefficients) return polynomialRoots(factor, coefficients, unknown);
      const rational = withoutRadical(factor, unknown);
      if (!rational) return { roots: [], isComplete: false };
      const { roots, isComplete } = realRoots(rational, unknown, points);
      const holds = (root: Expr): boolean => points.some((point) => vanishes(replace(factor, unknown, root), [point]));
      return { roots: roots.filter(holds), isComplete };
    });
  const isReal = (root: Expr): boolean => points.some((point) => Number.isFinite(sampleValue(root, point)));
  return {
    roots: [...new Set(found.flatMap(({ roots }) => roots))].filter(isReal),
    isComplete: found.every(({ isComplete }) => isComplete),
  };
}
