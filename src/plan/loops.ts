import { add, call, mul, product, rebuild, sub, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { findAll, findCalls, isBoundVariable, isCall, PI, wholeValue } from "../algebra/expr.js";
import { rewrite } from "../algebra/rewrite.js";
import { type Block, type Builder, Extent } from "./builder.js";
import type { Geometry, Region } from "./geometry.js";
import { entry, type Statement } from "./program.js";

const TESTS: readonly string[] = ["<", "<=", "==", "!=", "and", "or", "not"];

const isLeaf = (e: Expr): boolean => e.kind === "number" || e.kind === "symbol";

/** A number that can be given a name: not a test, a part of a literal, or inside the body of an integral. */
function isNameable(e: Expr): boolean {
  const isStructure =
    e.kind === "call" && (TESTS.includes(e.name) || /^(list|lambda|record:.*|text:.*|flag:.*)$/s.test(e.name));
  return !isLeaf(e) && !isStructure && ![...e.symbols].some(isBoundVariable);
}

/** sin(a + b) and cos(a + b), by the addition formulas. */
export function addedAngles(name: string, a: Expr, b: Expr): Expr {
  const [sine, cosine] = [call("sin", a), call("cos", a)];
  if (name === "sin") return add(mul(sine, call("cos", b)), mul(cosine, call("sin", b)));
  return sub(mul(cosine, call("cos", b)), mul(sine, call("sin", b)));
}

/**
 * Evaluates pointwise expressions, whose variables are numbers and arrays; neighbour(array, offset) reads another node.
 * Whatever varies less than the loop in hand is computed outside it.
 */
export class Loops {
  constructor(
    private readonly builder: Builder,
    private readonly geometry: Geometry,
    private readonly names: ReadonlyMap<Expr, string>,
  ) {}

  /** A number or a variable with the value of a scalar expression. */
  scalar(e: Expr): Expr {
    if (isLeaf(e)) return e;
    const { builder } = this;
    const block = builder.blockOf(e);
    return builder.once(e, block, () => {
      const value = this.withLocals(this.hoisted(e, block, Extent.Scalar), (shared) =>
        builder.define(this.hintFor(shared, "c"), shared, block),
      );
      return builder.create(this.hintFor(e, block === builder.setup ? "c" : "a"), value, block);
    });
  }

  /** An array with the value of an expression. With `staysPut`, it is the same array at every step. */
  array(e: Expr, extent: Extent, hint = "w", staysPut = false): Sym {
    const { builder, geometry } = this;
    if (e.kind === "symbol" && builder.extentOf(e) === extent && (!staysPut || geometry.staysPut(e))) return e;
    const block = builder.blockOf(e);
    return builder.once(call(`array ${extent}`, e), block, () => {
      const array = geometry.allocate(
        this.hintFor(e, block === builder.setup && hint === "w" ? "shape" : hint),
        extent,
        block,
      );
      const region = findCalls(e, "neighbour").length > 0 ? geometry.interior() : geometry.whole(extent);
      this.fill(array, e, region, block);
      return array;
    });
  }

  fill(target: Sym, e: Expr, nodes: Region, block: Block, kind: "assign" | "add" = "assign"): void {
    const { builder } = this;
    const extent = builder.extentOf(target);
    const inner = this.hoisted(e, block, extent);
    const isAlongAxis = (part: Expr): boolean => [Extent.AlongX, Extent.AlongY].includes(builder.extentOf(part));
    const region = (findAll(inner, isAlongAxis).length === 0 && nodes.flat) || nodes;
    const indexed = rewrite(inner, (part) => {
      if (isCall(part, "neighbour")) return entry(part.args[0], add(region.indexFor(Extent.Nodes), part.args[1]));
      if (builder.isScalar(part)) return part;
      return part.kind === "symbol" ? entry(part, region.indexFor(builder.extentOf(part))) : undefined;
    });
    const body: Statement[] = [];
    const value = this.withLocals(indexed, (shared) => {
      const name = builder.fresh("s");
      body.push({ kind: "define", name, value: shared });
      return name;
    });
    block.add(...region.around([...body, { kind, target: entry(target, region.indexFor(extent)), value }]));
  }

  private hintFor(e: Expr, fallback: string): string {
    return this.names.get(e) ?? fallback;
  }

  /** Puts variables for the parts that change in an outer block, or over less than this extent. */
  private hoisted(e: Expr, block: Block, extent: Extent): Expr {
    const { builder } = this;
    const isOuter = (part: Expr): boolean =>
      (isLeaf(part) || isNameable(part)) &&
      ![...part.symbols].some(isBoundVariable) &&
      (builder.blockOf(part).depth < block.depth || builder.extentOf(part) !== extent);
    const variableFor = (part: Expr): Expr =>
      builder.isScalar(part) ? this.scalar(part) : this.array(part, builder.extentOf(part));
    const classOf = (part: Expr): string => {
      const { depth } = builder.blockOf(part);
      return builder.isScalar(part)
        ? "scalar"
        : depth < block.depth
          ? `earlier ${depth}`
          : `along ${builder.extentOf(part)}`;
    };
    const classesOf = (parts: readonly Expr[]): Expr[][] => {
      const outer = parts.filter(isOuter);
      return [...new Set(outer.map(classOf))].map((key) => outer.filter((part) => classOf(part) === key));
    };
    return rewrite(e, (part, recurse) => {
      if (isLeaf(part) || isCall(part, "neighbour")) return part;
      const stored = block.known.get(call(`array ${extent}`, part));
      if (stored) return stored;
      if (isOuter(part) || (part !== e && this.names.has(part) && builder.isScalar(part) && isNameable(part)))
        return variableFor(part);
      const [angle] = part.args;
      if (
        (isCall(part, "sin") || isCall(part, "cos")) &&
        extent !== Extent.Scalar &&
        angle.kind === "sum" &&
        angle.args.every(isOuter)
      ) {
        const classes = classesOf(angle.args);
        if (classes.length === 2) return recurse(addedAngles(part.name, sum(classes[0]), sum(classes[1])));
      }
      if (part.kind !== "sum" && part.kind !== "product") return undefined;
      const join = part.kind === "sum" ? sum : product;
      const outer = classesOf(part.args).map((group) => variableFor(join(group)));
      return join([...outer, ...part.args.filter((arg) => !isOuter(arg)).map(recurse)]);
    });
  }

  /** Names what is used twice, and the bases of small whole powers, which are then multiplied out. */
  private withLocals(e: Expr, name: (value: Expr) => Sym): Expr {
    const uses = new Map<Expr, number>();
    for (const parent of findAll(e, () => true)) {
      const repeats = parent.kind === "power" && Math.abs(wholeValue(parent.args[1]) ?? 0) > 1;
      for (const arg of parent.args) uses.set(arg, (uses.get(arg) ?? 0) + (repeats ? 2 : 1));
    }
    const isCheap = (part: Expr): boolean =>
      isCall(part, "entry") ||
      (part.kind === "product" && part.args.length === 2 && part.args.every(isLeaf) && !part.args.includes(PI));
    return rewrite(e, (part, recurse) => {
      if (isCall(part, "entry")) return part;
      return (uses.get(part) ?? 0) > 1 && isNameable(part) && !isCheap(part)
        ? name(rebuild(part, part.args.map(recurse)))
        : undefined;
    });
  }
}
