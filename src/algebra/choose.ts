import { div, mul, neg, pow, sub } from "./build.js";
import { sampleValue, type Values, vanishes } from "./evaluate.js";
import type { Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { findAll, H, has, ONE, Z, ZERO } from "./expr.js";
import { isNegative } from "./format.js";
import { finiteStencil, symbolExpander, symbolRing } from "./generating.js";
import { simplify } from "./nerdamer.js";
import { coefficientsIn } from "./polynomial.js";
import { expand, linearIn, replace, substitute } from "./rewrite.js";
import { SeriesRing } from "./series.js";
import { realRoots, zeroFactors } from "./solve.js";
import {
  type Approximation,
  FURTHEST,
  isExact,
  normalSeries,
  symbolParts,
  targetLead,
  untempered,
} from "./symbol-error.js";

/** Values for free constants. Those that the highest order leaves free are not in `values`. */
export interface Choice {
  readonly values: ReadonlyMap<Sym, Expr>;
  /** What must vanish for a higher order, where it holds a free constant but gave no value for it. */
  readonly unmet?: { readonly equation: Expr; readonly reason: "no real root" | "no formula" };
}

interface Candidate extends Choice {
  /** The power of h in the relative error. */
  readonly order: number;
}

const SAME_ORDER = 1e-9;

/** The first two points at which all the values are real. */
export function pointsFor({ values }: Choice, points: readonly Values[]): Values[] {
  return points
    .filter((point) => [...values.values()].every((e) => Number.isFinite(sampleValue(e, point))))
    .slice(0, 2);
}

/** While its first coefficient is still unknown, a power is taken to expand in rising powers of z. */
function ringFor(unknowns: readonly Sym[], points: readonly Values[]): SeriesRing {
  const known = symbolRing(H, points);
  return new SeriesRing([H], points, (coefficient, exponent) => {
    const parts = symbolParts(known, coefficient);
    if (parts.length === 1 && has(coefficient, ...unknowns)) return mul(...parts[0].map((part) => pow(part, exponent)));
    return known.total(known.power(() => known.term(coefficient), exponent, 0));
  });
}

/** The order of the first error term and what must vanish to cancel it. It is sought from the order `from` on. */
function firstError(ring: SeriesRing, both: Approximation, from: number): { order: number; equations: Expr[] } {
  const series = symbolExpander(ring);
  const lowest = ring.degree(targetLead(ring, (limit) => series(both.approximates, limit))[0]);
  for (let reach = Math.max(from, 0); reach <= FURTHEST; reach += 1 + (reach >> 2)) {
    const [lead] = ring.sorted(normalSeries(ring, series(sub(both.generating, both.approximates), lowest + reach)));
    if (lead) return { order: ring.degree(lead[0]) - lowest, equations: symbolParts(ring, lead[1]).map(([, e]) => e) };
    if (reach >= 4 && isExact(ring, both)) break;
  }
  return { order: Infinity, equations: [] };
}

/** Ways to make an equation hold, each by a value for one unknown. The simplest unknown of each factor is taken. */
function eliminations(
  equation: Expr,
  unknowns: readonly Sym[],
  points: readonly Values[],
): { steps: [Sym, Expr][]; isComplete: boolean } {
  const direct = unknowns.flatMap((unknown): [Sym, Expr][] => {
    const [slope, intercept] = linearIn(equation, unknown) ?? [];
    const isPlain = slope?.kind === "number" && slope !== ZERO;
    return isPlain ? [[unknown, neg(div(intercept!, slope))]] : [];
  });
  if (direct.length > 0) return { steps: direct.slice(0, 1), isComplete: true };
  const found = zeroFactors(equation)
    .filter((factor) => has(factor, ...unknowns))
    .map((factor) => {
      const [{ unknown, highest }] = unknowns
        .filter((unknown) => has(factor, unknown))
        .map((unknown) => {
          const coefficients = coefficientsIn(factor, unknown);
          const highest = coefficients?.slice(-1).find((c) => has(c, ...unknowns));
          return { unknown, highest, cost: (coefficients?.length ?? 99) + (highest ? 0.5 : 0) };
        })
        .sort((a, b) => a.cost - b.cost);
      const { roots, isComplete } = realRoots(factor, unknown, points);
      // The roots divide by the highest coefficient, so the case that it vanishes is followed apart.
      const degenerate = highest ? eliminations(highest, unknowns, points).steps : [];
      return { steps: [...roots.map((root): [Sym, Expr] => [unknown, root]), ...degenerate], isComplete };
    });
  return { steps: found.flatMap(({ steps }) => steps), isComplete: found.every(({ isComplete }) => isComplete) };
}

/** What must vanish for a divisor to give the pole at z = 1 that an integral has. No term of the series asks for it. */
function divisorsAtOne(generating: Expr, unknowns: readonly Sym[]): Expr[] {
  return findAll(
    generating,
    (e) => e.kind === "power" && isNegative(e.args[1]) && finiteStencil(e.args[0]) !== undefined,
  )
    .map(({ args }) => args[0])
    .filter((divisor) => has(divisor, Z))
    .map((divisor) => expand(replace(divisor, Z, ONE)))
    .filter((value) => has(value, ...unknowns));
}

/** Cancels the error term by term, expanding afresh after each value: a value may change the form of the series. */
function search(
  given: Approximation,
  values: Choice["values"],
  unknowns: readonly Sym[],
  points: readonly Values[],
  from: number,
): Candidate[] {
  const real = pointsFor({ values }, points);
  if (real.length === 0) return [];
  const both = {
    generating: substitute(given.generating, values),
    approximates: substitute(given.approximates, values),
  };
  const { order, equations } = firstError(ringFor(unknowns, real), both, from);
  const isOpen = equations.length > 0 && equations.every((equation) => has(equation, ...unknowns));
  const { steps, isComplete } = isOpen ? eliminations(equations[0], unknowns, points) : { steps: [], isComplete: true };
  const poles = order > SAME_ORDER ? [] : divisorsAtOne(both.generating, unknowns);
  const toPoles = poles.flatMap((divisor) => eliminations(divisor, unknowns, points).steps);
  const branches = [...steps, ...toPoles].flatMap(([unknown, root]) => {
    try {
      const value = simplify(root);
      const earlier = [...values].map(([key, e]): [Sym, Expr] => [key, simplify(replace(e, unknown, value))]);
      const rest = unknowns.filter((other) => other !== unknown);
      return search(given, new Map([...earlier, [unknown, value]]), rest, points, Math.floor(order) + 1);
    } catch (error) {
      // A value at which the operator divides by zero, or at which the target is zero, is no solution.
      if (error instanceof AlgebraError && /zero/.test(error.message)) return [];
      throw error;
    }
  });
  const most = Math.max(...branches.map((branch) => branch.order));
  if (most > order + SAME_ORDER) return branches.filter((branch) => branch.order >= most - SAME_ORDER);
  const isMoot =
    isComplete && (!isOpen || steps.length > 0 || !zeroFactors(equations[0]).some((f) => has(f, ...unknowns)));
  const reason = isComplete ? "no real root" : "no formula";
  return [{ values, order, unmet: isMoot ? undefined : { equation: equations[0], reason } }];
}

/**
 * Every choice of the constants that cancels the most terms of generating − approximates; the smallest constants come
 * first. Choices that give the same operator, as two weights and their shifts do when swapped, count once.
 */
export function chooseConstants(
  generating: Expr,
  approximates: Expr,
  unknowns: readonly Sym[],
  points: readonly Values[],
): Choice[] {
  const size = (choice: Choice): number =>
    [...choice.values.values()].reduce((total, e) => total + Math.abs(sampleValue(e, pointsFor(choice, points)[0])), 0);
  const isSame = (a: Choice, b: Choice): boolean =>
    [generating, approximates].every((e) =>
      vanishes(sub(substitute(e, a.values), substitute(e, b.values)), pointsFor(a, points)),
    );
  return search(untempered({ generating, approximates }), new Map(), unknowns, points, 0)
    .sort((a, b) => a.values.size - b.values.size || Math.round(1e9 * (size(a) - size(b))))
    .filter((choice, k, all) => !all.slice(0, k).some((earlier) => isSame(earlier, choice)))
    .map(({ values, unmet }) => ({ values, unmet }));
}
