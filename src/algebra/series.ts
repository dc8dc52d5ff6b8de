import { add, binomial, div, factorial, mul, pow, rebuild, sub, sum } from "./build.js";
import { differentiate } from "./differentiate.js";
import { sampleValue, type Values, vanishes } from "./evaluate.js";
import type { Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { baseAndExponent, factorsOf, has, memoised, ONE, sym, ZERO } from "./expr.js";
import { distribute, expand, substitute } from "./rewrite.js";

/**
 * Σ coefficient·monomial, where a monomial is a product of powers of the small quantities, such as ht^(2 − α)·hx².
 * Every term whose total degree is at most `precision` is present.
 */
export interface Series {
  readonly terms: ReadonlyMap<Expr, Expr>;
  readonly precision: number;
}

/** Gives the series of a node that the ring does not know, to the given total degree. */
export type SeriesRule = (e: Expr, limit: number) => Series | undefined;

/** Degrees this close count as equal. */
export const SLACK = 1e-9;

/** Truncated series whose exponents may hold parameters. Degrees are compared at the first sample point. */
export class SeriesRing {
  readonly degree: (monomial: Expr) => number;

  constructor(
    readonly small: readonly Sym[],
    readonly points: readonly Values[],
    /** Raises a leading coefficient to a power. */
    private readonly raise: (coefficient: Expr, exponent: Expr) => Expr = pow,
    /** The degree of each small quantity, where it is not 1. A light one is followed to higher powers. */
    private readonly weights: ReadonlyMap<Expr, number> = new Map(),
  ) {
    this.degree = memoised((monomial) =>
      factorsOf(monomial)
        .map(baseAndExponent)
        .reduce((total, [base, exponent]) => total + (weights.get(base) ?? 1) * this.value(exponent), 0),
    );
  }

  value(e: Expr): number {
    return sampleValue(e, this.points[0]);
  }

  vanishes(e: Expr): boolean {
    return vanishes(e, this.points);
  }

  term(coefficient: Expr, monomial: Expr = ONE): Series {
    return { terms: new Map(coefficient === ZERO ? [] : [[monomial, expand(coefficient)]]), precision: Infinity };
  }

  /** From (monomial, coefficient) pairs whose coefficients are multiplied out. */
  gather(pairs: Iterable<readonly [Expr, Expr]>, precision: number): Series {
    const groups = new Map<Expr, Expr[]>();
    for (const [monomial, coefficient] of pairs) {
      if (this.degree(monomial) > precision + SLACK) continue;
      if (groups.has(monomial)) groups.get(monomial)!.push(coefficient);
      else groups.set(monomial, [coefficient]);
    }
    const terms = [...groups].map(([monomial, group]): [Expr, Expr] => [monomial, sum(group)]);
    return { terms: new Map(terms.filter(([, coefficient]) => coefficient !== ZERO)), precision };
  }

  /** The terms by rising degree. */
  sorted({ terms }: Series): [Expr, Expr][] {
    return [...terms].sort(([a], [b]) => this.degree(a) - this.degree(b) || a.hash - b.hash);
  }

  /** A lower bound on the degree of every term. */
  valuation({ terms, precision }: Series): number {
    return [...terms.keys()].reduce((least, monomial) => Math.min(least, this.degree(monomial)), precision);
  }

  map(a: Series, change: (coefficient: Expr) => Expr): Series {
    return this.gather(
      [...a.terms].map(([monomial, coefficient]) => [monomial, change(coefficient)]),
      a.precision,
    );
  }

  add(...parts: Series[]): Series {
    return this.gather(
      parts.flatMap((part) => [...part.terms]),
      Math.min(...parts.map((part) => part.precision)),
    );
  }

  /** The product, where `combine` joins two coefficients: an operator's may act on the other. */
  multiply(a: Series, b: Series, limit: number, combine: (a: Expr, b: Expr) => Expr = distribute): Series {
    let precision = Math.min(a.precision + this.valuation(b), b.precision + this.valuation(a));
    const pairs: [Expr, Expr][] = [];
    for (const [left, c] of a.terms) {
      for (const [right, d] of b.terms) {
        if (this.degree(left) + this.degree(right) > Math.min(limit, precision) + SLACK)
          precision = Math.min(limit, precision);
        else pairs.push([mul(left, right), combine(c, d)]);
      }
    }
    return this.gather(pairs, precision);
  }

  scale(a: Series, coefficient: Expr, monomial: Expr = ONE): Series {
    return this.multiply(a, this.term(coefficient, monomial), Infinity);
  }

  /** Σ_k part(k)·δ^k, for δ of positive valuation. `part` is told the degree to which it is needed. */
  compose(delta: Series, limit: number, part: (k: number, limit: number) => Series): Series {
    const gain = this.valuation(delta);
    const parts = [part(0, limit)];
    if (gain === Infinity) return parts[0];
    if (gain <= SLACK) return { ...parts[0], precision: Math.min(parts[0].precision, delta.precision) };
    if (limit / gain > 400) throw new AlgebraError("the expansion has too many terms");
    let power = this.term(ONE);
    for (let k = 1; k * gain <= limit + SLACK; k++) {
      power = this.multiply(power, delta, limit);
      parts.push(this.multiply(power, part(k, limit - k * gain), limit));
    }
    return this.add(...parts, { terms: new Map(), precision: limit });
  }

  /** [the term of degree zero, the rest]. */
  split(a: Series): [Expr, Series] {
    const rest = [...a.terms].filter(([m, c]) => m !== ONE && (this.degree(m) > SLACK || !this.vanishes(c)));
    if (rest.some(([monomial]) => this.degree(monomial) <= SLACK)) {
      throw new AlgebraError("the argument of a function has no limit as the steps shrink");
    }
    return [a.terms.get(ONE) ?? ZERO, { terms: new Map(rest), precision: a.precision }];
  }

  /** The first term that does not vanish. */
  leading(a: Series): [Expr, Expr] | undefined {
    return this.sorted(a).find(([, coefficient]) => !this.vanishes(coefficient));
  }

  /** (c·m·(1 + δ))^p = c^p·m^p·Σ binomial(p, k)·δ^k. */
  power(base: (limit: number) => Series, exponent: Expr, limit: number): Series {
    let lead: [Expr, Expr] | undefined;
    for (
      let reach = 0;
      !(lead = this.leading(base(reach)));
      reach += Math.min(1, ...this.weights.values()) * 2 + reach / 2
    ) {
      if (reach < 16) continue;
      if (this.value(exponent) > 0) return this.term(ZERO);
      throw new AlgebraError("division by zero");
    }
    const [monomial, coefficient] = lead;
    const outer = expandExponents(pow(monomial, exponent));
    const relative = Math.max(0, limit - this.degree(outer));
    const whole = base(this.degree(monomial) + relative);
    const later = [...whole.terms].filter(([m]) => m !== monomial && this.degree(m) >= this.degree(monomial) - SLACK);
    if (later.some(([m, c]) => this.degree(m) <= this.degree(monomial) + SLACK && !this.vanishes(c))) {
      throw new AlgebraError("a power of a sum whose terms are equally small has no expansion");
    }
    const rest = {
      terms: new Map(later.filter(([m]) => this.degree(m) > this.degree(monomial) + SLACK)),
      precision: whole.precision,
    };
    const delta = this.scale(rest, div(ONE, coefficient), div(ONE, monomial));
    const series = this.compose(delta, relative, (k) => this.term(binomial(exponent, k)));
    return this.scale(series, this.raise(coefficient, exponent), outer);
  }

  /** Taylor's formula for a node about the limits of its arguments. */
  taylor(e: Expr, args: readonly Series[], limit: number): Series {
    const parts = args.map((arg) => this.split(arg));
    const moving = parts.flatMap(([, delta], k) => (this.valuation(delta) === Infinity ? [] : [k]));
    const slot = (k: number): Sym => sym(`%taylor${k}`);
    const limits = moving.map((k): [Sym, Expr] => [slot(k), parts[k][0]]);
    const about = (f: Expr, position: number, remaining: number): Series => {
      if (f === ZERO || position === moving.length) return this.term(substitute(f, limits));
      const k = moving[position];
      let derivative = f;
      return this.compose(parts[k][1], remaining, (order, left) => {
        if (order > 0) derivative = differentiate(derivative, slot(k));
        return this.scale(about(derivative, position + 1, left), div(ONE, factorial(order)));
      });
    };
    const template = parts.map(([centre], k) => (moving.includes(k) ? slot(k) : centre));
    return about(rebuild(e, template), 0, limit);
  }

  /** A function that expands expressions, asking the rule about each node first. */
  expander(rule: SeriesRule, isConstant: (e: Expr) => boolean): (e: Expr, limit: number) => Series {
    const cache = new Map<Expr, { limit: number; series: Series }>();
    const compute = (e: Expr, limit: number): Series => {
      const given = rule(e, limit);
      if (given) return given;
      if (!has(e, ...this.small) && isConstant(e)) return this.term(e);
      if (e.kind === "symbol") return this.small.includes(e) ? this.term(ONE, e) : this.term(e);
      if (e.kind === "sum") return this.add(...e.args.map((term) => series(term, limit)));
      const [base, exponent] = e.args;
      const repeats =
        e.kind === "power" && exponent.kind === "number" && exponent.value.d === 1n ? this.value(exponent) : 0;
      if (e.kind === "power" && this.small.includes(base as Sym) && !has(exponent, ...this.small)) {
        return this.term(ONE, expandExponents(e));
      }
      if (e.kind === "product" || (repeats > 0 && repeats <= 40)) {
        const factors = e.kind === "product" ? e.args : Array<Expr>(repeats).fill(base);
        const least = factors.map((factor) => this.valuation(series(factor, 0)));
        if (least.includes(Infinity)) return this.term(ZERO);
        let others = least.reduce((total, part) => total + part);
        const room = limit - others;
        return factors.reduce((sofar, factor, k) => {
          others -= least[k];
          return this.multiply(sofar, series(factor, room + least[k]), limit - others);
        }, this.term(ONE));
      }
      if (e.kind === "power" && !has(exponent, ...this.small) && isConstant(exponent)) {
        return this.power((reach) => series(base, reach), exponent, limit);
      }
      const reach = Math.max(limit, 0);
      return this.taylor(
        e,
        e.args.map((arg) => series(arg, reach)),
        reach,
      );
    };
    const series = (e: Expr, limit: number): Series => {
      const known = cache.get(e);
      if (known && (known.series.precision === Infinity || Math.abs(known.limit - limit) < SLACK)) return known.series;
      if (known && known.limit > limit)
        return this.gather(known.series.terms, Math.min(known.series.precision, Math.max(limit, 0)));
      const result = compute(e, limit);
      cache.set(e, { limit, series: result });
      return result;
    };
    return series;
  }

  subtract(a: Series, b: Series): Series {
    return this.add(
      a,
      this.map(b, (coefficient) => sub(ZERO, coefficient)),
    );
  }

  /** The series as one expression. */
  total(a: Series): Expr {
    return add(...[...a.terms].map(([monomial, coefficient]) => mul(monomial, coefficient)));
  }
}

function expandExponents(monomial: Expr): Expr {
  return mul(
    ...factorsOf(monomial)
      .map(baseAndExponent)
      .map(([base, exponent]) => pow(base, expand(exponent))),
  );
}
