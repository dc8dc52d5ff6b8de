import { call, div, neg, pow, rebuild } from "../algebra/build.js";
import { differentiate } from "../algebra/differentiate.js";
import { sampleValue, type Values, vanishes } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { spend } from "../algebra/budget.js";
import { baseAndExponent, findAll, has, isBoundVariable, isCall, ONE, sym, T, X, Y, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { asOpaque } from "../algebra/functions.js";
import { linearIn, overCommonDenominator, polynomialIn, replace, rewrite } from "../algebra/rewrite.js";
import { spelled } from "./terms.js";

/** The problem does not fit the pattern. */
export class Mismatch extends Error {
  override readonly name = "Mismatch";
}

/** A trial in the search for a match, as so many expressions built. */
const COPY_COST = 10;

/** Stands for an order or a lag that no term of the problem binds. */
export const ABSENT = sym("%absent");

/** A function's argument. Where one pattern serves every field of a system, there is one for each field. */
export interface Slot {
  readonly symbol: Sym;
  readonly position: number;
  readonly variant: number;
}

/** A function that may read the past keeps its fields, each as delayed(field, time). */
export interface BoundFunction {
  readonly body: Expr;
  readonly slots: readonly Slot[];
}

/** What the names of a pattern stand for. The names of the k-th term of a sum(…) end in `#k`. */
export class Bindings {
  constructor(
    /** For each variant, the problem's field for each of the pattern's. The first is the equation's own. */
    readonly variants: readonly ReadonlyMap<Expr, Sym>[],
    readonly fields: readonly Sym[],
    readonly values: Values,
    readonly constants = new Map<Expr, Expr>(),
    readonly functions = new Map<string, BoundFunction>(),
    /** Equalities that hold at the present values of the parameters, but not at all. */
    readonly guards: Expr[] = [],
  ) {}

  get patternFields(): Sym[] {
    return [...this.variants[0].keys()] as Sym[];
  }

  copy(): Bindings {
    const { variants, fields, values, constants, functions, guards } = this;
    spend(COPY_COST + constants.size + functions.size);
    return new Bindings(variants, fields, values, new Map(constants), new Map(functions), [...guards]);
  }

  /** A function's body, differentiated as a call asks. */
  static body({ body, slots }: BoundFunction, orders: readonly number[]): Expr {
    return slots.reduce(
      (e, { symbol, position, variant }) => (variant === 0 ? differentiate(e, symbol, orders[position]) : e),
      body,
    );
  }

  /** A piece of the pattern in the problem's terms, as far as it is bound. */
  instantiate(e: Expr, variant = 0): Expr {
    return rewrite(e, (part) => {
      const unknown = asOpaque(part);
      const bound = unknown && this.functions.get(unknown.name);
      if (!bound) return this.variants[variant].get(part) ?? this.constants.get(part);
      const args = new Map<Expr, Expr>(
        bound.slots.map((slot) => [slot.symbol, this.instantiate(part.args[slot.position], slot.variant)]),
      );
      return rewrite(Bindings.body(bound, unknown.orders), (inner) => args.get(inner));
    });
  }

  /** The constants and the function calls that are not yet bound. */
  unbound(e: Expr): Expr[] {
    return findAll(e, (part) => (part.kind === "symbol" ? part.name : (asOpaque(part)?.name ?? "")).startsWith("$"));
  }

  isConstant(e: Expr): boolean {
    return !has(e, T, X, Y, ...this.fields) && ![...e.symbols].some(isBoundVariable);
  }

  /** The value as a function of the arguments of a call in the pattern, if it needs no others. */
  asFunction(binder: Expr, value: Expr): BoundFunction | undefined {
    const slots: Slot[] = [];
    const places = new Map<Expr, Sym>();
    binder.args.forEach((arg, position) => {
      for (const variant of this.variants.keys()) {
        const actual = this.instantiate(arg, variant);
        if (places.has(actual)) continue;
        slots.push({ symbol: sym(`%argument${position}.${variant}`), position, variant });
        places.set(actual, slots.at(-1)!.symbol);
      }
    });
    const hasPast = (field: Expr): boolean => places.has(call("pastOf", field));
    let fits = true;
    const body = rewrite(value, (e, recurse) => {
      if (places.has(e)) return places.get(e);
      if (hasPast(e)) return call("delayed", e, recurse(T));
      if (isCall(e, "delayed") && hasPast(e.args[0])) return rebuild(e, [e.args[0], recurse(e.args[1])]);
      fits &&=
        !isCall(e, "delayed") && !isCall(e, "derived") && (e.kind !== "symbol" || !has(e, T, X, Y, ...this.fields));
      return undefined;
    });
    const isClosed = ![...body.symbols].some(isBoundVariable);
    return fits && isClosed ? { body, slots } : undefined;
  }

  bind(binder: Expr, value: Expr): void {
    const unknown = asOpaque(binder);
    if (unknown) {
      const bound = this.asFunction(binder, value);
      if (!bound) throw new Mismatch(`${format(spelled(value))} depends on more than ${format(spelled(binder))} may`);
      this.functions.set(unknown.name, bound);
      return;
    }
    if (!this.isConstant(value))
      throw new Mismatch(`${format(binder)} must be a constant, not ${format(spelled(value))}`);
    for (const [name, earlier] of this.constants) this.constants.set(name, replace(earlier, binder as Sym, value));
    this.constants.set(binder, value);
  }

  /** Whether residual = 0 at the present values, noting it if that is not so for all. */
  holds(residual: Expr): boolean {
    if (vanishes(residual)) return true;
    if (!this.isConstant(residual) || !vanishes(residual, [this.values])) return false;
    this.guards.push(residual);
    return true;
  }

  /** Binds names so that each residual is zero. Gives the index of one that cannot be, if any. */
  solve(residuals: readonly Expr[]): number | undefined {
    const open = new Set(residuals.keys());
    const unknownsOf = (k: number): Expr[] => this.unbound(this.instantiate(residuals[k]));
    const cost = (k: number): number =>
      unknownsOf(k).reduce((total, e) => total + (asOpaque(e)?.orders.some(Boolean) ? 100 : 1), 0);
    while (open.size > 0) {
      spend(4 * open.size);
      const [[k]] = [...open].map((k) => [k, cost(k)]).sort((a, b) => a[1] - b[1]);
      open.delete(k);
      const residual = this.instantiate(residuals[k]);
      if (cost(k) === 0 ? !this.holds(residual) : !this.solveOne(residual)) return k;
    }
    return undefined;
  }

  private solveOne(residual: Expr): boolean {
    const candidates = this.unbound(residual);
    const unknown = sym("%unknown");
    for (const binder of candidates.toReversed()) {
      const marked = rewrite(residual, (e) => (e === binder ? unknown : undefined));
      const [slope, intercept] = linearIn(marked, unknown) ??
        linearIn(overCommonDenominator(marked)[0], unknown) ?? [ZERO, ZERO];
      if (vanishes(slope) || asOpaque(binder)?.orders.some(Boolean)) continue;
      const value = neg(div(intercept, slope));
      if (asOpaque(binder) && this.unbound(value).length > 0) continue;
      this.bind(binder, value);
      return true;
    }
    const root = candidates.length === 1 && !asOpaque(candidates[0]) && this.rootOf(residual, candidates[0] as Sym);
    if (root) this.bind(candidates[0], root);
    return Boolean(root);
  }

  /** For a constant that is not linear in the pattern, such as c in c^2: a parameter that fits, or a positive root. */
  private rootOf(residual: Expr, binder: Sym): Expr | undefined {
    const parameters = [...this.values.keys()].map(sym).filter((parameter) => has(residual, parameter));
    const own = parameters.find((parameter) => vanishes(replace(residual, binder, parameter)));
    const [power, ...others] = [...polynomialIn(residual, (e) => has(e, binder))].filter(([key]) => key !== ONE);
    if (own || !power || others.length > 0 || baseAndExponent(power[0])[0] !== binder) return own;
    const rest = polynomialIn(residual, (e) => has(e, binder)).get(ONE) ?? ZERO;
    const root = pow(neg(div(rest, power[1])), div(ONE, baseAndExponent(power[0])[1]));
    return Number.isFinite(sampleValue(root, this.values)) ? root : undefined;
  }
}
