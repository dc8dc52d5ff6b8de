/** A generating function as a combination of shifted sequences, each with a recurrence or a closed form. */
import { add, call, div, mul, neg, pow, product, sub, sum } from "./build.js";
import { sampleValue } from "./evaluate.js";
import type { Expr } from "./expr.js";
import { baseAndExponent, factorsOf, HALF, has, isCall, MINUS_ONE, num, ONE, wholeValue, Z, ZERO } from "./expr.js";
import { finiteStencil, mirrored, withoutRoots } from "./generating.js";
import { differentialEquation, K, type Recurrence, recurrenceOf, taylorCoefficients } from "./recurrence.js";
import { expand, overCommonDenominator, polynomialIn, replace, rewrite } from "./rewrite.js";

/** The coefficients g[k] of one factor of a generating function. */
export type Sequence = Recurrent | PowerLaw;

interface Recurrent extends Recurrence {
  readonly kind: "recurrent";
  /** g[0] … g[from − 1]. */
  readonly start: readonly Expr[];
  /** g[k]/g[k + 1] for k < 0, if the sequence runs both ways. */
  readonly backward?: Expr;
  readonly closedForm?: Expr;
  /** False where rounding errors may outgrow the sequence, as they do the coefficients of an entire function. */
  readonly isStable: boolean;
}

/** g[k] = k^exponent for k ≥ 1. */
interface PowerLaw {
  readonly kind: "power";
  readonly exponent: Expr;
}

/** coefficient·z^shift·G(z^direction), whose weight k is coefficient·g[direction·(k − shift)]. With no sequence, G = 1. */
export interface SequenceTerm {
  readonly coefficient: Expr;
  readonly shift: Expr;
  readonly direction: 1 | -1;
  readonly sequence?: Sequence;
}

const DIFFERENCE = sub(ONE, Z);
const gamma = (e: Expr): Expr => call("gamma", e);

/** (1 − z)^p·(1 − 1/z)^q. */
function twoSidedBinomial(p: Expr, q: Expr): Sequence {
  const at = (k: Expr): Expr =>
    div(mul(pow(MINUS_ONE, k), gamma(add(p, q, ONE))), mul(gamma(add(p, neg(k), ONE)), gamma(add(q, k, ONE))));
  return {
    kind: "recurrent",
    factors: [div(sub(K, add(p, ONE)), add(K, q))],
    from: 1,
    start: [at(ZERO)],
    backward: div(add(K, q, ONE), sub(K, p)),
    closedForm: at(K),
    isStable: true,
  };
}

function oneSided(e: Expr): Sequence | undefined {
  if (isCall(e, "polylog")) return { kind: "power", exponent: neg(e.args[0]) };
  const equation = differentialEquation(e);
  if (!equation) return undefined;
  const recurrence = recurrenceOf(equation);
  const first = taylorCoefficients(withRoots(e), recurrence.from - 1);
  const start = Array.from({ length: recurrence.from }, (_, k) => first.get(num(k)) ?? ZERO);
  const isAlgebraic = factorsOf(e).every((factor) => baseAndExponent(factor)[0].kind === "sum");
  return { kind: "recurrent", ...recurrence, start, isStable: isAlgebraic };
}

/** The way back from `withoutRoots`. */
function withRoots(e: Expr): Expr {
  if (!isCall(e, "coshRoot") && !isCall(e, "sinhRoot")) return e;
  const isCircular = sampleValue(replace(e.args[0], Z, ZERO), new Map()) < 0;
  const root = pow(isCircular ? neg(e.args[0]) : e.args[0], HALF);
  const [even, odd] = isCircular ? ["cos", "sin"] : ["cosh", "sinh"];
  return e.name === "coshRoot" ? call(even, root) : div(call(odd, root), root);
}

/** c·z^lowest·rest, for a polynomial in z and 1/z, where rest is 1 at z = 0. */
function normalised(e: Expr): { size: Expr; lowest: Expr; rest: Expr } | undefined {
  const stencil = [...(finiteStencil(e) ?? [])];
  if (stencil.length === 0 || stencil.some(([power]) => wholeValue(power) === undefined)) return undefined;
  const [lowest, size] = stencil.sort(([a], [b]) => wholeValue(a)! - wholeValue(b)!)[0];
  const rest = sum(stencil.map(([power, weight]) => mul(expand(div(weight, size)), pow(Z, sub(power, lowest)))));
  return { size, lowest, rest };
}

/** coefficient·z^shift·rising(z)·falling(1/z). */
interface Sides {
  readonly coefficient: Expr;
  readonly shift: Expr;
  readonly rising: Expr;
  readonly falling: Expr;
}

const PLAIN: Sides = { coefficient: ONE, shift: ZERO, rising: ONE, falling: ONE };

/** The factors of `rising` and `falling` are 1 at z = 0 where they are polynomials, so a power distributes over them. */
function raised({ coefficient, shift, rising, falling }: Sides, power: Expr): Sides {
  const each = (e: Expr): Expr =>
    product(
      factorsOf(e)
        .map(baseAndExponent)
        .map(([base, exponent]) => pow(base, expand(mul(exponent, power)))),
    );
  return {
    coefficient: pow(coefficient, power),
    shift: expand(mul(shift, power)),
    rising: each(rising),
    falling: each(falling),
  };
}

function joined(a: Sides, b: Sides): Sides {
  return {
    coefficient: mul(a.coefficient, b.coefficient),
    shift: add(a.shift, b.shift),
    rising: mul(a.rising, b.rising),
    falling: mul(a.falling, b.falling),
  };
}

function bySide(e: Expr): Sides {
  if (!has(e, Z)) return { ...PLAIN, coefficient: e };
  if (e === Z) return { ...PLAIN, shift: ONE };
  if (e.kind === "product") return e.args.map(bySide).reduce(joined);
  if (e.kind === "power" && !has(e.args[1], Z)) return raised(bySide(e.args[0]), e.args[1]);
  if (isCall(e, "mirror") || isCall(e, "abs")) {
    const inner = bySide(e.args[0]);
    const image = { ...inner, shift: neg(inner.shift), rising: inner.falling, falling: inner.rising };
    if (e.name === "mirror") return image;
    return { ...raised(joined(inner, image), HALF), coefficient: call("abs", inner.coefficient) };
  }
  const polynomial = normalised(e);
  if (polynomial) return { ...PLAIN, coefficient: polynomial.size, shift: polynomial.lowest, rising: polynomial.rest };
  const [top, bottom] = e.kind === "sum" ? overCommonDenominator(e) : [e, ONE];
  return normalised(top) ? joined(bySide(top), raised(bySide(bottom), MINUS_ONE)) : { ...PLAIN, rising: e };
}

/** The terms of a generating function, or nothing if a factor has neither a recurrence nor a closed form here. */
export function sequenceTerms(generating: Expr): SequenceTerm[] | undefined {
  const known = new Map<string, Sequence | undefined>();
  const sequenceOf = (first: Expr, second: Expr): Sequence | undefined => {
    const key = `${first.id} ${second.id}`;
    const [[left, p], [right, q]] = [first, second].map(baseAndExponent);
    const isBinomial = left === DIFFERENCE && right === DIFFERENCE;
    if (!known.has(key))
      known.set(key, second === ONE ? oneSided(first) : isBinomial ? twoSidedBinomial(p, q) : undefined);
    return known.get(key);
  };
  const merged = new Map<string, SequenceTerm>();
  for (const [monomial, weight] of polynomialIn(withoutRoots(withOpenMirrors(generating), Z), (e) => has(e, Z))) {
    const { coefficient, shift, rising, falling } = bySide(monomial);
    const isFinite = rising === ONE && falling === ONE;
    const sequence = isFinite ? undefined : rising === ONE ? sequenceOf(falling, ONE) : sequenceOf(rising, falling);
    if (!isFinite && !sequence) return undefined;
    const key = `${shift.id} ${rising.id} ${falling.id}`;
    const total = add(merged.get(key)?.coefficient ?? ZERO, mul(weight, coefficient));
    merged.set(key, { coefficient: total, shift, direction: rising === ONE && !isFinite ? -1 : 1, sequence });
  }
  return [...merged.values()].filter(({ coefficient }) => coefficient !== ZERO);
}

/** A value may have made a power whole: its mirror image, or its modulus if it is even, is then a polynomial. */
export function withOpenMirrors(e: Expr): Expr {
  return rewrite(e, (part, recurse) => {
    if (isCall(part, "mirror")) return mirrored(recurse(part.args[0]));
    const [base, exponent] = baseAndExponent(part);
    const half = wholeValue(mul(HALF, exponent)) ?? 0;
    if (!isCall(base, "abs") || half <= 0 || !has(base, Z)) return undefined;
    return pow(mul(base.args[0], mirrored(base.args[0])), half);
  });
}
