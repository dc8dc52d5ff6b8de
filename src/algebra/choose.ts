import { div, neg, sub } from "./build.js";
import { isDerivativeSymbol, MODULUS, normalSymbols } from "./derivative-symbols.js";
import { type Values, vanishes } from "./evaluate.js";
import type { Expr, Sym } from "./expr.js";
import { AlgebraError, H, has } from "./expr.js";
import { symbolExpander, symbolRing } from "./generating.js";
import { simplify, solveFor } from "./nerdamer.js";
import { collect, expand, linearIn, replace, substitute } from "./rewrite.js";
import type { Series, SeriesRing } from "./series.js";

/** Values for free constants. Those that the highest order leaves free are not in `values`. */
export interface Choice {
  readonly values: ReadonlyMap<Sym, Expr>;
  /** How many of the conditions on the expansion it meets. */
  readonly conditionsMet: number;
}

/** A series of symbols in normal form, written through |D| if any part is. */
export function normalSeries(ring: SeriesRing, series: Series): Series {
  const symmetric = [...series.terms.values()].some((coefficient) => has(coefficient, MODULUS));
  return ring.map(series, (coefficient) => normalSymbols(coefficient, symmetric));
}

function solutions(equation: Expr, unknowns: readonly Sym[], points: readonly Values[]): [Sym, Expr][] {
  const linear = unknowns.flatMap((unknown) => {
    const parts = linearIn(equation, unknown);
    return parts && !vanishes(parts[0], points) ? [{ unknown, slope: parts[0], intercept: parts[1] }] : [];
  });
  const cost = (slope: Expr): number => slope.symbols.size + (has(slope, ...unknowns) ? 100 : 0);
  const [best] = linear.sort((a, b) => cost(a.slope) - cost(b.slope));
  if (best && cost(best.slope) < 100) return [[best.unknown, expand(neg(div(best.intercept, best.slope)))]];
  const unknown = best?.unknown ?? unknowns.find((symbol) => has(equation, symbol))!;
  const found = solveFor(equation, unknown).map((root): [Sym, Expr] => [unknown, root]);
  // A slope that holds other unknowns may itself vanish.
  const degenerate = best && has(best.slope, ...unknowns) ? solutions(best.slope, unknowns, points) : [];
  return [...found, ...degenerate.filter(([symbol, root]) => vanishes(replace(equation, symbol, root), points))];
}

function search(
  conditions: readonly Expr[],
  choice: Choice,
  unknowns: readonly Sym[],
  points: readonly Values[],
): Choice[] {
  for (let k = choice.conditionsMet; k < conditions.length; k++) {
    const equation = expand(substitute(conditions[k], choice.values));
    if (vanishes(equation, points)) continue;
    const present = unknowns.filter((unknown) => has(equation, unknown) && !isIdle(equation, unknown, points));
    const branches = present.length === 0 ? [] : solutions(equation, present, points);
    if (branches.length === 0) return [{ values: choice.values, conditionsMet: k }];
    return branches.flatMap(([symbol, root]) => {
      try {
        const earlier = [...choice.values].map(([key, value]): [Sym, Expr] => [
          key,
          expand(replace(value, symbol, root)),
        ]);
        return search(
          conditions,
          { values: new Map([...earlier, [symbol, root]]), conditionsMet: k + 1 },
          unknowns,
          points,
        );
      } catch (error) {
        if (error instanceof AlgebraError && error.message === "division by zero") return [];
        throw error;
      }
    });
  }
  return [{ values: choice.values, conditionsMet: conditions.length }];
}

function isIdle(equation: Expr, unknown: Sym, points: readonly Values[]): boolean {
  return vanishes(sub(equation, replace(equation, unknown, div(unknown, sub(unknown, H)))), points);
}

/** Every choice of the constants that cancels the most terms of generating − approximates. */
export function chooseConstants(
  generating: Expr,
  approximates: Expr,
  unknowns: readonly Sym[],
  points: readonly Values[],
): Choice[] {
  const ring = symbolRing(H, points);
  const series = symbolExpander(ring);
  const lowest = ring.valuation(ring.add(series(generating, 0), series(approximates, 0)));
  for (let reach = unknowns.length + 1; ; reach *= 2) {
    const error = normalSeries(ring, series(sub(generating, approximates), Math.min(lowest, 0) + reach));
    const conditions = ring
      .sorted(error)
      .flatMap(([, coefficient]) => [...collect(coefficient, isDerivativeSymbol).values()]);
    const choices = search(conditions, { values: new Map(), conditionsMet: 0 }, unknowns, points);
    const most = Math.max(...choices.map((choice) => choice.conditionsMet));
    const best = choices.filter((choice) => choice.conditionsMet === most);
    const isSettled = most < conditions.length || (best.length === 1 && best[0].values.size === unknowns.length);
    if (!isSettled && reach <= 4 * unknowns.length + 4) continue;
    return best.map(({ values, conditionsMet }) => ({
      values: new Map([...values].map(([key, value]) => [key, simplify(value)])),
      conditionsMet,
    }));
  }
}
