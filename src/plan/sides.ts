import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import { replace } from "../algebra/rewrite.js";
import type { Unknown } from "../lower/form.js";
import type { Context } from "./context.js";
import { perform, runtime, type Value } from "./program.js";
import { pointwise } from "./reads.js";

/** An unknown at one stage of the newest level. */
export interface Target {
  readonly unknown: Unknown;
  readonly array: Sym;
  readonly stage: number;
  /** Takes an expression of the discrete form at this stage. */
  resolve(e: Expr): Expr;
}

function onSide(e: Expr, side: number, { resolve }: Target, context: Context): Expr {
  const { axes, ranges } = context.form.problem;
  const range = ranges[axes[side >> 1]];
  return pointwise(resolve(range ? replace(e, AXIS[axes[side >> 1]], range[side & 1]) : e), context);
}

/** Writes the data into the boundary nodes. A corner keeps that of a side with given values, or else that of its x side. */
export function writeSides(target: Target, context: Context): void {
  const { builder, geometry, loops } = context;
  for (const kind of ["flux", "value"]) {
    for (const [k, side] of [...target.unknown.sides.entries()].sort(([a], [b]) => (b >> 1) - (a >> 1))) {
      if (side.kind !== kind || !("data" in side)) continue;
      loops.fill(target.array, onSide(side.data, k, target, context), geometry.side(k), builder.blockOf(target.array));
    }
  }
}

/** The runtime's Closure for a target, brought up to date, and whether it changes from step to step. */
export function closureFor(target: Target, context: Context): [closure: Sym, varies: boolean] {
  const { builder, geometry, loops, orders } = context;
  const changing: Value[][] = [];
  const sides = target.unknown.sides.map((side, k): Value => {
    if (side.kind !== "flux") return { kind: side.kind };
    const [slope, value] = [side.slope, side.value].map((e) => loops.scalar(onSide(e, k, target, context)));
    if (builder.isFixed(slope) && builder.isFixed(value)) return { kind: "flux", slope, value };
    changing.push([k >> 1, k & 1, slope, value]);
    return { kind: "flux", slope: 1, value: 0 };
  });
  const value = runtime(
    "closure",
    geometry.domain,
    geometry.axes.map((_, a) => sides.slice(2 * a, 2 * a + 2)),
    orders.space,
  );
  const hint = `${plainName(target.unknown.symbol.name)}Closure`;
  const closure = changing.length > 0 ? builder.create(hint, value) : builder.define(hint, value);
  builder.blockOf(target.array).add(...changing.map((args) => perform(runtime("setFlux", closure, ...args))));
  return [closure, changing.length > 0];
}

export const hasGivenValues = ({ unknown }: Target): boolean => unknown.sides.every(({ kind }) => kind === "value");
