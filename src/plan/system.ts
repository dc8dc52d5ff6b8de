import { call, mul, neg, product, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { factorsOf, isCall, ONE, termsOf, wholeValue, ZERO } from "../algebra/expr.js";
import { Extent } from "./builder.js";
import { chainKey, type Part, recomposed } from "./chains.js";
import type { Context } from "./context.js";
import { factorFor, isThreePoint, operandExtent } from "./operators.js";
import { assign, entry, instance, member, option, runtime, type Statement, type Value } from "./program.js";
import { pointwise } from "./reads.js";
import { fewest, gathered, separated } from "./separate.js";

/** The runtime's StepSystem, as it is put together: Σ terms = Σ sources. */
export class SystemDraft {
  readonly name: Sym;
  /** What must be set before a solve, for the matrix and for the right side. */
  readonly termUpdates: Statement[] = [];
  readonly sourceUpdates: Statement[] = [];
  hasChangingDiagonals = false;
  private readonly terms: Value[] = [];
  private readonly sources: Value[] = [];
  private readonly knowns = new Map<Expr, Sym>();

  /** `remembered` is the unknown whose earlier levels the system itself produced, if it has just one. */
  constructor(
    private readonly context: Context,
    private readonly remembered?: Sym,
  ) {
    this.name = context.builder.fresh("system");
  }

  addTerm(row: number, column: number, { scale, chain }: Part): void {
    for (const own of this.withAxisDiagonals(chain)) {
      const factors = own.map((link) => this.factor(link));
      this.hasChangingDiagonals ||= !this.context.builder.isFixed(chainKey(own));
      this.terms.push({ row, column, scale: this.scale(scale, "terms"), factors });
    }
  }

  addSource(row: number, scale: Expr, chain: readonly Expr[], array: Sym, lag?: number): void {
    const { builder, geometry } = this.context;
    if (!this.knowns.has(array)) {
      const fixed = builder.isFixed(array) || undefined;
      const staysPut = fixed || geometry.staysPut(array);
      const values = staysPut ? array : builder.define("blank", runtime("zeros", geometry.size));
      const known = builder.create(`${builder.hints.get(array)}Known`, { values, fixed, lag });
      if (!staysPut) this.sourceUpdates.push(assign(member(known, "values"), array));
      this.knowns.set(array, known);
    }
    const factors = this.withAxisDiagonals(chain);
    for (const own of factors) {
      this.sources.push({
        row,
        scale: this.scale(scale, "sources"),
        factors: own.map((link) => this.factor(link)),
        known: this.knowns.get(array)!,
      });
    }
  }

  /**
   * The right side of a row, from the known parts of its residual. Their chains go to the solver, which may sum them
   * in a kernel, absorb them or work in their eigenvectors. `isShort` says that all are three-point stencils on a line:
   * then coefficients join their operands, and what is still a product is fused into one loop.
   */
  addKnown(row: number, parts: readonly Part[], isShort: boolean): void {
    const { context } = this;
    const { builder, loops, geometry } = context;
    const flat = parts.map(({ scale, chain, operand }): Part => {
      const lastMap = chain.findLastIndex((link) => !isCall(link, "diagonal"));
      const kept = isShort || lastMap < 0 ? lastMap + 1 : chain.length;
      return {
        scale,
        chain: chain.slice(0, kept),
        operand: recomposed([{ scale: ONE, chain: chain.slice(kept), operand }]),
      };
    });
    if (geometry.isPoint || (isShort && flat.some(({ chain }) => chain.length > 1))) {
      const right = pointwise(neg(recomposed(parts)), context, true);
      return right === ZERO ? undefined : this.addSource(row, ONE, [], loops.array(right, Extent.Nodes, "right"));
    }
    for (const key of new Set(flat.map(({ chain }) => chainKey(chain)))) {
      const chain = key.args;
      const extent = operandExtent(chain.findLast((link) => !isCall(link, "diagonal")) ?? ONE);
      const fixed: [Expr, Expr][] = [];
      const others: Expr[] = [];
      for (const part of flat.filter((own) => chainKey(own.chain) === key)) {
        const [scale, operand] = [neg(part.scale), part.operand].map((e) => pointwise(e, context));
        const pieces = separated(mul(scale, operand), context);
        if (pieces) fixed.push(...pieces);
        else if (operand.kind === "symbol" && builder.extentOf(operand) === extent)
          this.addSource(row, scale, chain, operand, this.lagOf(part.operand));
        else others.push(mul(scale, operand));
      }
      if (others.length > 0) this.addSource(row, ONE, chain, loops.array(sum(others), extent, "source"));
      const arrays = fewest(fixed, builder).map(([a, b]) => [loops.array(b, extent, "source"), a] as const);
      for (const [array, scale] of gathered(arrays)) this.addSource(row, scale, chain, array as Sym);
    }
  }

  /** Declares the system at set-up. */
  declare(closures: readonly Sym[], varying: boolean): void {
    const { builder, geometry } = this.context;
    const { terms, sources } = this;
    const problem = { domain: geometry.domain, closures, terms, sources, varying, plain: option("plain") };
    builder.setup.add({ kind: "define", name: this.name, value: instance("StepSystem", problem) });
  }

  private lagOf(operand: Expr): number | undefined {
    const shift =
      isCall(operand, "level") && operand.args[0] === this.remembered ? wholeValue(operand.args[1]) : undefined;
    return shift && -shift;
  }

  /** A fixed scale goes into the declaration, and a changing one is set before each solve. */
  private scale(e: Expr, list: "terms" | "sources"): Expr {
    const value = this.context.loops.scalar(pointwise(e, this.context));
    if (this.context.builder.isFixed(value)) return value;
    const target = member(entry(member(this.name, list), this[list].length), "scale");
    (list === "terms" ? this.termUpdates : this.sourceUpdates).push(assign(target, value));
    return ZERO;
  }

  /** Chains with this sum, in which a fixed coefficient on a rectangle is split by axis where it can be. */
  private withAxisDiagonals(chain: readonly Expr[]): Expr[][] {
    const { builder } = this.context;
    const byExtent = (parts: readonly Expr[], join: (parts: Expr[]) => Expr): Expr[] =>
      [...new Set(parts.map(builder.extentOf))]
        .sort()
        .map((extent) => join(parts.filter((part) => builder.extentOf(part) === extent)));
    const choices = (link: Expr): Expr[][] => {
      if (!isCall(link, "diagonal") || this.context.geometry.axes.length < 2 || !builder.isFixed(link)) return [[link]];
      const terms = termsOf(link.args[0]);
      const splits =
        builder.extentOf(link) === Extent.Nodes && terms.every((term) => builder.extentOf(term) !== Extent.Nodes);
      const summands = splits
        ? [Extent.AlongX, Extent.AlongY].map((own) =>
            sum(terms.filter((term) => (builder.extentOf(term) || Extent.AlongX) === own)),
          )
        : link.args;
      return summands.map((summand) =>
        (summand.kind === "product" && summand.args.every((factor) => !builder.isScalar(factor))
          ? byExtent(factorsOf(summand), product)
          : [summand]
        ).map((values) => call("diagonal", values)),
      );
    };
    return chain.reduce<Expr[][]>(
      (chains, link) => chains.flatMap((start) => choices(link).map((rest) => [...start, ...rest])),
      [[]],
    );
  }

  private factor(link: Expr): Sym {
    const { builder, geometry, loops } = this.context;
    if (!isCall(link, "diagonal")) return factorFor(link, this.context);
    const extent = builder.extentOf(link);
    const values = loops.array(pointwise(link.args[0], this.context), extent, "coefficient", true);
    const axis = extent === Extent.AlongX || extent === Extent.AlongY ? [geometry.axes[extent - 1]] : [];
    return builder.define(`${builder.hints.get(values)}Factor`, runtime("diagonal", values, ...axis), builder.setup);
  }
}

/** Whether the parts hold nothing wider than three-point stencils on a line. */
export function areShort(parts: readonly Part[], { geometry }: Context): boolean {
  const isShort = (link: Expr): boolean => isCall(link, "diagonal") || isThreePoint(link);
  return geometry.axes.length === 1 && parts.every(({ chain }) => chain.every(isShort));
}
