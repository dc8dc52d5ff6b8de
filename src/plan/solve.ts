import { div, neg, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { has, isCall, N, ONE } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import { wholeStencil } from "../algebra/generating.js";
import { Block, Extent } from "./builder.js";
import { isLinear, type Part, partsOf, recomposed, tangent } from "./chains.js";
import type { Context } from "./context.js";
import { eliminated } from "./eliminate.js";
import type { Group } from "./groups.js";
import { isMap } from "./operators.js";
import { instance, member, method, perform } from "./program.js";
import { pointwise } from "./reads.js";
import { closureFor, hasGivenValues, type Target } from "./sides.js";
import { areShort, SystemDraft } from "./system.js";

/** The unknowns of a group with their data, and the label under which its method is reported. */
interface Task {
  readonly targets: readonly Target[];
  readonly unknowns: readonly Sym[];
  readonly label: string;
  readonly block: Block;
}

function update({ targets: [target], label, block }: Task, parts: readonly Part[], context: Context): void {
  const { geometry, loops } = context;
  const own = parts.filter(({ operand }) => operand === target.array).map((part) => ({ ...part, operand: ONE }));
  const known = parts.filter(({ operand }) => operand !== target.array);
  const value = div(neg(recomposed(known)), recomposed(own));
  loops.fill(target.array, pointwise(value, context, true), geometry.interior(), block);
  if (!hasGivenValues(target)) block.add(perform(method(closureFor(target, context)[0], "complete", target.array)));
  context.methods.push({ label, kind: "pointwise update" });
}

function shapeOf(parts: readonly Part[], unknowns: readonly Sym[]): string {
  const maps = parts.flatMap(({ chain, operand }) => (has(operand, ...unknowns) ? chain.filter(isMap) : []));
  if (!maps.every((map) => isCall(map, "space"))) return "a finite element system";
  if (maps.length === 0) return "a small system at each node";
  const kind = maps.every(({ args }) => wholeStencil(args[2])) ? "banded" : "Toeplitz";
  return new Set(maps.map(({ args }) => args[1])).size > 1
    ? `a system of ${kind} operators in x and y`
    : `a ${kind} system`;
}

function solveLinear({ targets, unknowns, label, block }: Task, rows: readonly Part[][], context: Context): void {
  const system = new SystemDraft(context, targets.length === 1 ? targets[0].unknown.symbol : undefined);
  const isShort = areShort(rows.flat(), context);
  rows.forEach((parts, row) => {
    for (const part of parts)
      if (has(part.operand, ...unknowns)) system.addTerm(row, unknowns.indexOf(part.operand as Sym), part);
    system.addKnown(
      row,
      parts.filter(({ operand }) => !has(operand, ...unknowns)),
      isShort,
    );
  });
  const closures = targets.map((target) => closureFor(target, context));
  const changes = system.hasChangingDiagonals || closures.some(([, varies]) => varies);
  // On an even mesh, the weights of an interpolant or of the past settle after the first steps.
  const scalesVary = rows.flat().some(({ scale, operand }) => has(operand, ...unknowns) && !isSettling(scale, context));
  system.declare(
    closures.map(([closure]) => closure),
    changes || scalesVary,
  );
  block.add(...system.termUpdates, ...system.sourceUpdates);
  if (changes) block.add(perform(method(system.name, "changed")));
  block.add(perform(method(system.name, "solve", unknowns)));
  context.methods.push({
    label,
    kind: `${shapeOf(rows.flat(), unknowns)}, ${changes || scalesVary ? "changing" : "factored once"}`,
    choice: member(system.name, "method"),
  });
}

function isSettling(scale: Expr, { builder, form, leadWeights }: Context): boolean {
  const isSteady = (e: Expr): boolean =>
    builder.isFixed(e) || isCall(e, "pastShare") || (e.kind === "symbol" ? leadWeights.has(e) : e.args.every(isSteady));
  return builder.isFixed(scale) || (!form.time.mesh && isSteady(scale));
}

function solveNonlinear({ targets, unknowns, label, block }: Task, equations: readonly Expr[], context: Context): void {
  const { builder, geometry, loops, levels } = context;
  const closures = targets.map((target) => closureFor(target, context)[0]);
  const moveUnknowns = (to: Block): void => unknowns.forEach((unknown) => builder.bind(unknown, to, Extent.Nodes));
  const system = new SystemDraft(context);
  const pass = new Block(block);
  moveUnknowns(pass);
  const residuals = equations.map((e) => loops.array(pointwise(e, context, true), Extent.Nodes, "residual", true));
  residuals.forEach((residual, row) => system.addSource(row, ONE, [], residual));

  const jacobian = new Block(pass);
  moveUnknowns(jacobian);
  const changes = unknowns.map(() => builder.fresh("change", jacobian, Extent.Nodes));
  equations.forEach((e, row) => {
    for (const part of partsOf(tangent(e, unknowns, changes), changes, builder))
      system.addTerm(row, changes.indexOf(part.operand as Sym), part);
  });
  moveUnknowns(block);
  system.declare(closures, true);

  const newton = builder.create("newton", instance("Newton", geometry.domain, system.name, residuals));
  const guesses = targets.map(({ unknown }) => method(levels.get(unknown.symbol)!, "at", sub(N, ONE)));
  pass.add({
    kind: "if",
    test: member(newton, "wantsJacobian"),
    body: [...jacobian.statements, ...system.termUpdates],
  });
  block.add(perform(method(newton, "begin", unknowns, guesses)), {
    kind: "repeat",
    body: pass.statements,
    until: method(newton, "correct"),
  });
  context.methods.push({ label, kind: "Newton's method", choice: member(newton, "method") });
}

/** Plans the cheapest solve that the structure of a group allows. */
export function solveGroup(group: Group, all: readonly Target[], context: Context): void {
  const { builder, geometry, loops, form } = context;
  const { unknowns, equations } = group;
  const targets = unknowns.map((unknown) => all.find(({ array }) => array === unknown)!);
  const block = builder.blockOf(unknowns[0]);
  // In a block, a derivative found from its stages would lose its digits where the steps are tiny.
  const mayEliminate = unknowns.length > 1 && !geometry.isPoint && !form.time.isBlock && targets.every(hasGivenValues);
  const elimination = mayEliminate ? eliminated(group, context) : undefined;
  if (elimination) {
    solveGroup(elimination.rest, all, context);
    return loops.fill(elimination.unknown, pointwise(elimination.value, context), geometry.interior(), block);
  }
  const label = `solve for ${[...new Set(targets.map(({ unknown }) => plainName(unknown.symbol.name)))].join(", ")}`;
  const task: Task = { targets, unknowns, label, block };
  const rows = equations.map((e) => partsOf(e, unknowns, builder));
  if (!isLinear(rows.flat(), unknowns)) return solveNonlinear(task, equations, context);
  const isDiagonal = ({ chain, operand }: Part): boolean =>
    !has(operand, ...unknowns) || chain.every((link) => isCall(link, "diagonal"));
  if (unknowns.length === 1 && rows[0].every(isDiagonal)) update(task, rows[0], context);
  else solveLinear(task, rows, context);
}
