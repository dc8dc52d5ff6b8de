import { add, div, factorial, mul, pow, product, sub, sum } from "../../algebra/build.js";
import { isDerivativeSymbol, normalSymbols } from "../../algebra/derivative-symbols.js";
import type { AxisName, Expr, Sym } from "../../algebra/expr.js";
import { D, H, has, HT, memoised, num, ONE, STEP, sym, Z, ZERO } from "../../algebra/expr.js";
import { symbolExpander, symbolRing } from "../../algebra/generating.js";
import { collect, expand, polynomialIn, substitute } from "../../algebra/rewrite.js";
import type { Series, SeriesRing } from "../../algebra/series.js";
import { interpolationOf, termsOfInterpolant } from "../../lower/form.js";
import { interpolantFunction } from "./interpolants.js";
import type { Subject } from "./subject.js";

/** A series to any total degree. */
export type Expandable = (limit: number) => Series;

/** ∫ f·φ over the hat functions of one axis. */
export const LOAD = div(add(Z, num(-2), div(ONE, Z)), mul(H, pow(D, 2)));

/** An average that keeps the moments below this order, to its leading error: the mean of the interpolation error. */
export function averageFunction(order: number): Expr {
  const points = 2 * Math.ceil(order / 2);
  const s = sym("%place");
  const error = polynomialIn(product(Array.from({ length: points }, (_, k) => sub(s, num(k + 1 - points / 2)))), (e) =>
    has(e, s),
  );
  const mean = sum([...error].map(([power, c]) => div(c, power === ONE ? ONE : add(power.args[1] ?? ONE, ONE))));
  return sub(ONE, div(mul(mean, pow(mul(H, D), points)), factorial(points)));
}

/** Expands operators in the steps, and applies them to series of jets. */
export class Operators {
  private readonly expanders = new Map<AxisName, (generating: Expr, limit: number) => Series>();

  constructor(
    private readonly subject: Subject,
    readonly ring: SeriesRing,
    weights: ReadonlyMap<Sym, number>,
  ) {
    for (const axis of subject.axes) {
      this.expanders.set(axis, symbolExpander(symbolRing(STEP[axis], ring.points, weights)));
    }
  }

  symbolOf(generating: Expr, axis: AxisName): Expandable {
    return (limit) => this.cleaned(this.expanders.get(axis)!(generating, limit));
  }

  /** The operator of a call interpolant(e, k, interpolation, terms). */
  readonly interpolant: (e: Expr) => Expandable = memoised((e) => this.interpolantOf(e));

  private interpolantOf({ args: [, , packedInterpolation, packedTerms] }: Expr): Expandable {
    const { ring, subject } = this;
    const interpolation = interpolationOf(packedInterpolation);
    const { time } = subject.form;
    const terms = termsOfInterpolant(packedTerms);
    const centred: Expandable = (limit) => {
      const reach = Math.max(limit, 0);
      const generating = interpolantFunction(interpolation, terms, time, reach / ring.degree(HT), (e) => ring.value(e));
      return ring.gather(this.symbolOf(generating, "t")(reach).terms, reach);
    };
    const hasRoot = has(add(packedInterpolation, packedTerms), ...subject.meanings.keys());
    const shift = this.symbolOf(time.isBlock ? ONE : pow(Z, sub(ONE, interpolation.at)), "t");
    const found = new Map<number, Series>();
    const toLimit: Expandable = (limit) => {
      const symbol = hasRoot ? this.withoutRootTerms(centred, limit) : centred(limit);
      return ring.multiply(symbol, shift(limit - Math.min(0, ring.valuation(symbol))), limit);
    };
    return (limit) => found.get(limit) ?? found.set(limit, toLimit(limit)).get(limit)!;
  }

  apply(operator: Expandable, operand: Expandable, axis: AxisName, limit: number): Series {
    const { ring, subject } = this;
    const [own, other] = [operator, operand].map((series) => ring.valuation(series(0)));
    if (own === Infinity || other === Infinity) return ring.term(ZERO);
    return ring.multiply(operator(limit - other), operand(limit - own), limit, (symbol, e) =>
      subject.calculus.apply(symbol, e, axis),
    );
  }

  /** Σ δ^k/k!·(D^k·operand)(limit of the time), where the time is its limit plus δ. */
  atTime(operand: Expandable, time: Expandable, limit: number): Series {
    const { ring, subject } = this;
    const least = Math.min(0, ring.valuation(operand(0)));
    const [centre, delta] = ring.split(time(Math.max(0, limit - least)));
    const derived = (k: number, reach: number): Series =>
      ring.map(ring.gather(operand(limit).terms, reach + least), (e) =>
        expand(div(subject.calculus.atTime(subject.calculus.apply(pow(D, k), e, "t"), centre), factorial(k))),
      );
    const scale = (series: Series, by: number): Series => (by === 0 ? series : ring.scale(series, ONE, pow(HT, by)));
    const lift = Math.ceil(-least / ring.degree(HT));
    const room = lift * ring.degree(HT);
    return scale(
      ring.compose(delta, limit + room, (k, reach) => scale(derived(k, reach - room - least), lift)),
      -lift,
    );
  }

  /** Drops what cancels only by an identity, such as one between values of Γ. */
  private cleaned(series: Series): Series {
    return this.ring.map(series, (coefficient) =>
      sum(
        [...collect(normalSymbols(coefficient, false), isDerivativeSymbol)].flatMap(([symbol, c]) =>
          this.ring.vanishes(c) ? [] : [expand(mul(c, symbol))],
        ),
      ),
    );
  }

  /** A constant found as a root may cancel terms in different powers of the step against each other. */
  private withoutRootTerms(operator: Expandable, limit: number): Series {
    const { ring, subject } = this;
    const totals = collect(expand(ring.total(operator(Math.max(limit, 2 * ring.degree(HT))))), isDerivativeSymbol);
    const cancels = memoised((symbol) => {
      const total = totals.get(symbol) ?? ONE;
      return has(total, ...subject.meanings.keys()) && ring.vanishes(substitute(total, subject.meanings));
    });
    return ring.map(operator(limit), (coefficient) =>
      sum(
        [...collect(coefficient, isDerivativeSymbol)].flatMap(([symbol, c]) =>
          cancels(symbol) ? [] : [expand(mul(c, symbol))],
        ),
      ),
    );
  }
}
