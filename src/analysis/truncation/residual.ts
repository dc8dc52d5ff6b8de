import { div, mul, neg, pow, sub } from "../../algebra/build.js";
import { ordersOf } from "../../algebra/derivative-symbols.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { AlgebraError } from "../../algebra/errors.js";
import { D, has, HT, ONE, T, X, Y, Z, ZERO } from "../../algebra/expr.js";
import { expand } from "../../algebra/rewrite.js";
import type { Series } from "../../algebra/series.js";
import { Elimination, firstTerm } from "./eliminate.js";
import { Expansion } from "./expansion.js";
import { hasJets, jetOf, normal, packed } from "./jets.js";
import { coefficientOf, rankedJets, Reduction } from "./reduction.js";
import type { Subject } from "./subject.js";

/** monomial·coefficient, which does not vanish on solutions of the equations. */
export interface ErrorTerm {
  readonly monomial: Expr;
  readonly coefficient: Expr;
}

/** What is left of one equation of a step, scaled so that its leading part is the equation of `unknown`. */
export interface Residual {
  readonly unknown: Sym;
  readonly terms: readonly ErrorTerm[];
  /** The monomial that it was divided by. */
  readonly scale: Expr;
  /** It is expanded about t + centre·ht. */
  readonly centre: Expr;
}

/** Expands the equations of one step with these weights on the steps. */
export class Residuals {
  readonly expansion: Expansion;
  readonly reduction: Reduction;
  private readonly elimination: Elimination;

  constructor(
    private readonly subject: Subject,
    private readonly equations: readonly Expr[],
    weights: ReadonlyMap<Sym, number>,
  ) {
    const { form, calculus, prepared } = subject;
    this.expansion = new Expansion(subject, weights);
    const series = this.expansion.expander();
    const continuous = form.equations.map((e) => normal(series(prepared(e), 0).terms.get(ONE) ?? ZERO));
    this.reduction = new Reduction(continuous, form.problem.fields, calculus, this.expansion.ring);
    this.elimination = new Elimination(this.expansion, equations);
  }

  /** Every term up to this degree past the leading part. */
  upTo(reach: number): Residual[] {
    const { expansion, elimination, equations } = this;
    const { ring } = expansion;
    const rough = (e: Expr, limit: number): Series => elimination.expanderTo(limit)(e, limit);
    const firsts = elimination.rows.map((row) => firstTerm(expansion, rough, equations[row], (c) => !ring.vanishes(c)));
    const degrees = firsts.map((first) => (first ? ring.degree(first[0]) : 0));
    const series = elimination.expanderTo(Math.max(...degrees) + reach);
    return elimination.rows.flatMap((row, k) => {
      const limit = degrees[k] + reach;
      const whole = series(equations[row], limit);
      if (whole.precision < limit - 1e-6) throw new AlgebraError("its series cannot be taken far enough");
      return firsts[k] ? [this.scaled(ring.gather(whole.terms, limit), row)] : [];
    });
  }

  private isZero(e: Expr): boolean {
    const { ring } = this.expansion;
    return ring.vanishes(e) || ring.vanishes(this.reduction.reduced(e));
  }

  private scaled(whole: Series, row: number): Residual {
    const { subject, reduction, expansion } = this;
    const { ring } = expansion;
    const { fields } = subject.form.problem;
    const terms = ring.sorted(whole).filter(([, c]) => !ring.vanishes(c));
    const lowest = terms.filter(([monomial]) => ring.degree(monomial) <= ring.degree(terms[0][0]) + 1e-9);
    // The leading part may be a multiple of an equation, or of a derivative or an integral of it in time.
    const readings = [...lowest, ...terms.slice(lowest.length, lowest.length + 3)].flatMap(([monomial, leading]) =>
      reduction.rules.flatMap(({ pivot, coefficient }, k) => {
        const [jet] = rankedJets(leading, fields[k], ring);
        const own = jet && coefficientOf(leading, jet);
        if (!own || jet !== packed({ ...pivot, symbols: { ...pivot.symbols, t: jetOf(jet).symbols.t } })) return [];
        const excess = expand(sub(ordersOf(jetOf(jet).symbols.t).left, ordersOf(pivot.symbols.t).left));
        const factor = expand(div(coefficient, own));
        const convert = (e: Expr): Expr => normal(mul(factor, subject.calculus.apply(pow(D, neg(excess)), e, "t")));
        return [{ k, monomial, leading, convert, isPlain: excess === ZERO }];
      }),
    );
    const isEquation = ({ k, leading, convert }: (typeof readings)[number]): boolean =>
      ring.vanishes(sub(convert(leading), reduction.equations[k]));
    const reading =
      readings.find(isEquation) ??
      readings.find(({ leading, convert }) => this.isZero(convert(leading))) ??
      readings.find(({ monomial, isPlain }) => isPlain && lowest.some(([own]) => own === monomial));
    // In a block, an equation that defines a further unknown has no leading part.
    const further = subject.form.unknowns.slice(fields.length).find(({ symbol }) => has(this.equations[row], symbol));
    const isDefinition =
      subject.form.time.isBlock && further && !(reading && this.isZero(reading.convert(reading.leading)));
    const scale = isDefinition ? ONE : (reading?.monomial ?? terms[0][0]);
    const relative = ring.scale({ terms: new Map(terms), precision: whole.precision }, ONE, div(ONE, scale));
    const converted = reading && !isDefinition ? ring.map(relative, reading.convert) : relative;
    const centre = reading && !isDefinition ? this.centreOf(converted, reading.k) : ZERO;
    const centred =
      centre === ZERO
        ? converted
        : expansion.operators.apply(
            expansion.operators.symbolOf(pow(Z, centre), "t"),
            () => converted,
            "t",
            converted.precision,
          );
    return {
      unknown: isDefinition ? further.symbol : fields[reading?.k ?? Math.min(row, fields.length - 1)],
      terms: ring
        .sorted(centred)
        .flatMap(([monomial, coefficient]) => (this.isZero(coefficient) ? [] : [{ monomial, coefficient }])),
      scale,
      centre,
    };
  }

  /** The c for which the term in ht is c·D(equation): the scheme is then centred at t + c·ht. */
  private centreOf({ terms }: Series, k: number): Expr {
    const { calculus, form } = this.subject;
    const { pivot, coefficient } = this.reduction.rules[k];
    const first = terms.get(HT);
    const jet = calculus.total(packed(pivot), T);
    const own = first && !form.time.mesh && coefficientOf(first, jet);
    const centre = own ? expand(div(own, coefficient)) : ZERO;
    if (!first || hasJets(centre) || has(centre, T, X, Y)) return ZERO;
    return this.expansion.ring.vanishes(sub(first, mul(centre, calculus.total(this.reduction.equations[k], T))))
      ? centre
      : ZERO;
  }
}
