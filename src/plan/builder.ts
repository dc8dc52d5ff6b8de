import type { Expr, Sym } from "../algebra/expr.js";
import { isCall, memoised, sym } from "../algebra/expr.js";
import { SPATIAL } from "../lower/form.js";
import { literal, type Statement, type Value } from "./program.js";

/** Where a quantity varies. The extent of a combination is the bitwise or of its parts'. */
export const enum Extent {
  Scalar = 0,
  AlongX = 1,
  AlongY = 2,
  Nodes = 3,
  /** The quadrature points of finite elements. */
  Points = 7,
}

/** Statements that run together: the set-up, a procedure, or the body of an iteration in one. */
export class Block {
  readonly statements: Statement[] = [];
  /** The variables that already hold a value here. */
  readonly known = new Map<Expr, Sym>();
  readonly depth: number;

  constructor(readonly parent?: Block) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  add(...statements: Statement[]): void {
    this.statements.push(...statements);
  }
}

interface Variable {
  /** Where it changes. */
  readonly block: Block;
  readonly extent: Extent;
}

/** Keeps the variables of a program, so that each value is computed once, in the outermost block that can. */
export class Builder {
  readonly setup = new Block();
  readonly hints = new Map<Expr, string>();
  private readonly variables = new Map<string, Variable>();

  readonly extentOf: (e: Expr) => Extent = memoised((e) => {
    if (e.kind === "symbol") return this.variables.get(e.name)?.extent ?? Extent.Scalar;
    if (isCall(e, "interpolate")) return Extent.Points;
    if (e.kind === "call" && SPATIAL.includes(e.name)) return Extent.Nodes;
    return e.args.reduce((extent, arg) => extent | this.extentOf(arg), Extent.Scalar);
  });

  /** Makes a symbol a variable, or moves a variable to another block. */
  bind(symbol: Sym, block: Block, extent = Extent.Scalar, hint?: string): Sym {
    this.variables.set(symbol.name, { block, extent });
    if (hint !== undefined) this.hints.set(symbol, hint);
    return symbol;
  }

  fresh(hint: string, block = this.setup, extent = Extent.Scalar): Sym {
    return this.bind(sym(`%variable ${this.variables.size}`), block, extent, hint);
  }

  /** The innermost block in which something that the expression reads changes. */
  blockOf(e: Expr): Block {
    let deepest = this.setup;
    for (const name of e.symbols) {
      const block = this.variables.get(name)?.block;
      if (block && block.depth > deepest.depth) deepest = block;
    }
    return deepest;
  }

  isFixed(e: Expr): boolean {
    return this.blockOf(e) === this.setup;
  }

  isScalar(e: Expr): boolean {
    return this.extentOf(e) === Extent.Scalar;
  }

  /** The variable for a key in a block, made by `create` the first time. */
  once(key: Expr, block: Block, create: () => Sym): Sym {
    if (!block.known.has(key)) block.known.set(key, create());
    return block.known.get(key)!;
  }

  /** A new variable, even where another has the same value: for objects that change. */
  create(hint: string, value: Value, block = this.setup, extent = Extent.Scalar): Sym {
    const name = this.fresh(hint, block, extent);
    block.add({ kind: "define", name, value: literal(value) });
    return name;
  }

  define(hint: string, value: Value, block = this.blockOf(literal(value)), extent = Extent.Scalar): Sym {
    return this.once(literal(value), block, () => this.create(hint, value, block, extent));
  }
}
