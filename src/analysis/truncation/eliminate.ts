import { div, neg } from "../../algebra/build.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { AlgebraError } from "../../algebra/errors.js";
import { has, ONE, ZERO } from "../../algebra/expr.js";
import { plainName } from "../../algebra/format.js";
import { polynomialIn } from "../../algebra/rewrite.js";
import type { Series } from "../../algebra/series.js";
import type { Expander, Expansion } from "./expansion.js";
import { fieldJet, hasJets } from "./jets.js";

/** An equation that gives a further unknown, whose leading part in it is coefficient·monomial·unknown. */
interface Definition {
  readonly unknown: Sym;
  readonly row: number;
  readonly monomial: Expr;
  readonly coefficient: Expr;
  /** The lower, the more surely the equation is meant for this unknown. */
  readonly doubt: number;
}

/** How far a series is searched for its first term, in degrees. */
const SEARCH = [0, 1, 2, 4, 8];

/** The first term of an expression's series that passes the test. */
export function firstTerm(
  { ring }: Expansion,
  series: Expander,
  e: Expr,
  test: (coefficient: Expr) => boolean,
  reaches = SEARCH,
): [Expr, Expr] | undefined {
  for (const reach of reaches) {
    const found = ring
      .sorted(series(e, reach))
      .find(([monomial, c]) => ring.degree(monomial) <= reach + 1e-9 && test(c));
    if (found) return found;
  }
  return undefined;
}

/** The further unknowns of a step, each as a series in the fields, found from its own equation. */
export class Elimination {
  /** The equations that are left for the fields. */
  readonly rows: readonly number[];
  private readonly definitions: readonly Definition[];
  private readonly approximations: ReadonlyMap<Expr, Series>;
  /** By row, the first term in which each further unknown appears. */
  private readonly firsts: readonly ReadonlyMap<Sym, [Expr, Expr] | undefined>[];

  constructor(
    private readonly expansion: Expansion,
    private readonly equations: readonly Expr[],
  ) {
    const { form, prepared } = expansion.subject;
    const further = form.unknowns.slice(form.problem.fields.length);
    const free = expansion.expander();
    this.approximations = new Map(
      further.map(({ symbol, approximates }) => [symbol, { ...free(prepared(approximates), 0), precision: Infinity }]),
    );
    // The stages of a block are not smooth in time, so there each equation is taken by itself.
    const wanted = form.time.isBlock ? [] : further.map(({ symbol }) => symbol);
    this.firsts = equations.map(
      (e) =>
        new Map(
          wanted.filter((p) => has(e, p)).map((p) => [p, firstTerm(expansion, free, e, (c) => has(c, p), [0, 1, 2])]),
        ),
    );
    const candidates = wanted
      .flatMap((unknown) => equations.flatMap((_, row) => this.candidate(unknown, row) ?? []))
      .sort((a, b) => a.doubt - b.doubt);
    const assign = (open: readonly Sym[], chosen: readonly Definition[]): readonly Definition[] | undefined => {
      if (open.length === 0) return chosen;
      for (const next of candidates.filter(
        ({ unknown, row }) => open.includes(unknown) && chosen.every((other) => other.row !== row),
      )) {
        const rest = assign(
          open.filter((unknown) => unknown !== next.unknown),
          [...chosen, next],
        );
        if (rest) return rest;
      }
      return undefined;
    };
    const lacking = wanted.find((unknown) => candidates.every((candidate) => candidate.unknown !== unknown));
    const definitions = lacking ? undefined : assign(wanted, []);
    if (!definitions)
      throw new AlgebraError(
        `no equation gives ${plainName((lacking ?? wanted[0]).name)} in terms of the other unknowns`,
      );
    this.definitions = definitions.toSorted((a, b) => a.row - b.row);
    this.rows = [...equations.keys()].filter((row) => definitions.every((definition) => definition.row !== row));
  }

  /** An expander that is right to this degree in the rows that are left. */
  expanderTo(limit: number): Expander {
    const { expansion, definitions, equations } = this;
    const { ring } = expansion;
    const needs = new Map(definitions.map(({ unknown }) => [unknown, -Infinity]));
    const require = (row: number, reach: number): void => {
      for (const [unknown, first] of this.firsts[row])
        needs.set(unknown, Math.max(needs.get(unknown)!, reach - (first ? ring.degree(first[0]) : 2)));
    };
    for (const row of this.rows) require(row, limit);
    for (let pass = 0; pass < definitions.length; pass++)
      for (const { unknown, row, monomial } of definitions) require(row, needs.get(unknown)! + ring.degree(monomial));

    const given = new Map(this.approximations);
    const stale = new Set(definitions.filter(({ unknown }) => needs.get(unknown)! >= 0));
    for (let pass = 0; stale.size > 0; pass++) {
      if (pass > 60) throw new AlgebraError("its further unknowns have no expansion in the steps");
      for (const definition of definitions.filter((own) => stale.delete(own))) {
        const { unknown, row, monomial, coefficient } = definition;
        const reach = needs.get(unknown)! + ring.degree(monomial);
        const residual = ring.gather(expansion.expander(given)(equations[row], reach).terms, reach);
        const change = ring.scale(
          ring.map(residual, (c) => (ring.vanishes(c) ? ZERO : c)),
          neg(div(ONE, coefficient)),
          div(ONE, monomial),
        );
        if (change.terms.size === 0) continue;
        given.set(unknown, ring.add(given.get(unknown)!, { ...change, precision: Infinity }));
        for (const other of definitions)
          if (has(equations[other.row], unknown) && needs.get(other.unknown)! >= 0) stale.add(other);
      }
    }
    return expansion.expander(given);
  }

  private candidate(unknown: Sym, row: number): Definition | undefined {
    const { expansion } = this;
    const { ring } = expansion;
    const [monomial, leading] = this.firsts[row].get(unknown) ?? [];
    const parts = leading && polynomialIn(leading, (part) => has(part, unknown));
    const coefficient = parts?.get(fieldJet(unknown));
    if (!monomial || !coefficient || [...parts!.keys()].some((key) => key !== ONE && key !== fieldJet(unknown)))
      return undefined;
    const exact = expansion.expander(this.approximations);
    const degree = ring.degree(monomial);
    const balances = !firstTerm(expansion, exact, this.equations[row], (c) => !ring.vanishes(c), [degree]);
    return {
      unknown,
      row,
      monomial,
      coefficient,
      doubt: (balances ? 0 : 2) + (hasJets(coefficient) ? 4 : coefficient.kind === "number" ? 0 : 1),
    };
  }
}
