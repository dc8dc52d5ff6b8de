import { call, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { has, HT, N, ONE, T, termsOf, wholeValue, ZERO } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import type { Unknown } from "../lower/form.js";
import { Block, Extent } from "./builder.js";
import type { Context } from "./context.js";
import { groupsOf } from "./groups.js";
import type { Memories } from "./memories.js";
import { method, named, perform, type Procedure, runtime, type Statement } from "./program.js";
import { pointwise } from "./reads.js";
import { type Target, writeSides } from "./sides.js";
import { solveGroup } from "./solve.js";
import { type Newest, smoothed, stageResolver } from "./stages.js";

/** Opens the body of a procedure of the level n, or of the time t alone. */
export function openProcedure({ builder, form, times }: Context, parameter: Sym): Block {
  const block = new Block(builder.setup);
  builder.bind(N, block, Extent.Scalar, "n");
  builder.bind(T, block, Extent.Scalar, "t");
  for (const { symbol } of form.unknowns) builder.bind(symbol, block, Extent.Nodes);
  if (parameter === N) block.add({ kind: "define", name: T, value: method(times, "at", N) });
  if (parameter === N && form.time.mesh)
    block.add({ kind: "define", name: builder.bind(HT, block, Extent.Scalar, "ht"), value: method(times, "step", N) });
  return block;
}

export function levelProcedure(
  name: string,
  purpose: string,
  body: readonly Statement[],
  { builder }: Context,
): Procedure {
  return { name: builder.fresh(name), purpose, parameters: [{ name: N, type: "number" }], body };
}

/** The arrays of level n, by a method of Levels. */
function newestArrays(access: "open" | "at", block: Block, { builder, levels, form }: Context): Newest {
  return (unknown, stage) => {
    const suffix = form.time.isBlock ? [stage] : [];
    const hint = plainName((unknown as Sym).name) + suffix.map((k) => k + 1).join("");
    return builder.define(hint, method(levels.get(unknown)!, access, N, ...suffix), block, Extent.Nodes);
  };
}

/** Computes level n from these equations. */
export function stepProcedure(
  name: string,
  purpose: string,
  equations: readonly Expr[],
  memories: Memories,
  context: Context,
): Procedure {
  const { form, levels } = context;
  const block = openProcedure(context, N);
  const newest = newestArrays("open", block, context);
  const resolve = stageResolver(context, memories, newest);
  const stages = [...form.time.nodes.keys()];
  const targets = form.unknowns.flatMap((unknown) =>
    stages.map((stage): Target => ({
      unknown,
      stage,
      array: newest(unknown.symbol, stage),
      resolve: (e) => resolve(e, stage),
    })),
  );
  for (const target of targets) writeSides(target, context);
  const nameOf = (array: Sym): string =>
    plainName(targets.find((target) => target.array === array)!.unknown.symbol.name);
  const residuals = equations.flatMap((e) => stages.map((stage) => resolve(e, stage)));
  for (const group of groupsOf(
    targets.map(({ array }) => array),
    residuals,
    nameOf,
  ))
    solveGroup(group, targets, context);
  block.add(...form.problem.fields.map((field) => perform(method(levels.get(field)!, "check", N))));
  return levelProcedure(name, purpose, block.statements, context);
}

/** An operand as an array, or as an array less a fixed one if that saves a loop. */
function withOrigin(operand: Expr, { builder, loops }: Context): Sym[] {
  const [changing, ...others] = termsOf(operand).filter((term) => !builder.isFixed(term));
  if (changing?.kind !== "symbol" || others.length > 0 || changing === operand)
    return [loops.array(operand, Extent.Nodes, "operand")];
  return [changing, sub(changing, operand)].map((part) => loops.array(part, Extent.Nodes, "origin"));
}

/** Hands level n to the convolutions that reach back to it. */
export function convolutionProcedure(memories: Memories, context: Context): Procedure {
  const block = openProcedure(context, N);
  const resolve = stageResolver(context, memories, newestArrays("at", block, context));
  const firsts = [...memories.convolutions.keys()].map(({ args }) => wholeValue(args[2])!);
  const pushes = [...memories.convolutions].map(([{ args }, object], k): Statement => {
    const push = perform(method(object, "push", ...withOrigin(pointwise(resolve(args[0], 0), context), context)));
    return firsts[k] > Math.min(0, ...firsts)
      ? { kind: "if", test: call("<", sub(args[2], ONE), N), body: [push] }
      : push;
  });
  return levelProcedure(
    "remember",
    "Adds level n to the sums over the past.",
    [...block.statements, ...pushes],
    context,
  );
}

/** Hands the interpolants their first values, or the stages of step n. */
export function interpolantProcedure(action: "start" | "push", memories: Memories, context: Context): Procedure {
  const { loops, form } = context;
  const block = openProcedure(context, N);
  const stages = [...form.time.nodes.keys()];
  const arrayOf = newestArrays("at", block, context);
  // Level 0 has its last stage only.
  const resolve = stageResolver(context, memories, (unknown, stage) =>
    arrayOf(unknown, action === "start" ? stages.length - 1 : stage),
  );
  for (const [{ args }, object] of memories.interpolants) {
    const at = (stage: number): Expr =>
      loops.array(pointwise(resolve(args[0], stage), context), Extent.Nodes, "operand");
    block.add(perform(method(object, action, action === "start" ? at(stages.length - 1) : stages.map(at))));
  }
  return action === "start"
    ? levelProcedure("startPieces", "Gives the interpolants their first values.", block.statements, context)
    : levelProcedure("addPiece", "Extends the interpolants by step n.", block.statements, context);
}

export function historyProcedure({ symbol, history = ZERO }: Unknown, context: Context): Procedure {
  const { builder, geometry, loops } = context;
  const block = openProcedure(context, T);
  const values = builder.fresh("values", block, Extent.Nodes);
  loops.fill(values, pointwise(smoothed(history, symbol, context.form), context), geometry.whole(Extent.Nodes), block);
  return {
    name: builder.fresh(`${plainName(symbol.name)}History`),
    purpose: "The values before the start.",
    parameters: [
      { name: T, type: "number" },
      { name: values, type: "array" },
    ],
    body: block.statements,
  };
}

export function exactProcedure(context: Context): Procedure {
  const { builder, geometry, loops, form } = context;
  const block = openProcedure(context, T);
  const fields = [...form.problem.data].flatMap(([{ name }, { exact }]): [string, Expr][] => {
    if (!exact) return [];
    const values = builder.create(name, runtime("zeros", geometry.size), block, Extent.Nodes);
    loops.fill(values, pointwise(exact, context), geometry.whole(Extent.Nodes), block);
    return [[name, values]];
  });
  return {
    name: builder.fresh("exact"),
    purpose: "The exact solution, where the problem gives one.",
    parameters: [...form.problem.data.values()].some(({ exact }) => exact && has(exact, T))
      ? [{ name: T, type: "number" }]
      : [],
    body: block.statements,
    result: { value: named(fields), type: "fields" },
  };
}
