import { call, div, neg } from "../algebra/build.js";
import { differentiate } from "../algebra/differentiate.js";
import { evaluate, hasValues, type Values } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS, has, ONE, sym, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { rewrite, substitute } from "../algebra/rewrite.js";
import { didYouMean, elaborate, elaborateEquation, formulaOf, partsOf, type Scope } from "./elaborate.js";
import { parseFormula } from "./formula.js";
import { normaliseName } from "./tokens.js";
import { asItems } from "./keys.js";
import { subscripted } from "./problem-scope.js";
import type { BoundaryCondition, Problem } from "./problem.js";
import { InputError, type Span } from "./source.js";
import type { Node, Scalar, Syntax } from "./tree.js";

export interface BoundarySetting extends Pick<Problem, "axes" | "ranges" | "mesh" | "fields"> {
  readonly scope: Scope;
  readonly values: Values;
  /** Works out the calculus in known data, and checks that no field is left. */
  readonly known: (e: Expr, span: Span) => Expr;
}

const SLOPE = sym("%slope");

/** Reads a·u′ + b·u = g. */
function linearCondition(residual: Expr, field: Sym, axis: Sym | undefined): BoundaryCondition | undefined {
  const plain = rewrite(residual, (e) => (axis && e === call("partial", field, axis) ? SLOPE : undefined));
  const isPointwise = rewrite(plain, (e) => (e.kind === "call" && has(e, field, SLOPE) ? ONE : undefined)) === plain;
  if (!isPointwise) return undefined;
  const [slope, value] = [SLOPE, field].map((symbol) => differentiate(plain, symbol));
  if (has(slope, field, SLOPE) || has(value, field, SLOPE) || (slope === ZERO && value === ZERO)) return undefined;
  const data = neg(
    substitute(plain, [
      [SLOPE, ZERO],
      [field, ZERO],
    ]),
  );
  return slope === ZERO ? { kind: "value", data: div(data, value) } : { kind: "flux", slope, value, data };
}

function bySide({ axes: [axis], ranges, fields: [{ name }], mesh }: BoundarySetting): string {
  if (mesh) return "On a triangulation the boundary is one expression.";
  const [from, to] = ranges[axis]!.map(format);
  return `Write a map by side, such as {${axis} = ${from}: ${name} = 0, ${axis} = ${to}: d${axis}(${name}) = 1}.`;
}

/** The sides that a key such as `x = 1` or `y` names. */
function sidesNamed(key: Scalar, { axes, ranges, mesh, scope, values, fields }: BoundarySetting): number[] {
  if (mesh) throw new InputError("on a triangulation the boundary is one expression", key.span);
  const syntax = parseFormula(key);
  const [axisName, place] =
    syntax.kind === "binary" && ["=", "=="].includes(syntax.operator) ? [syntax.left, syntax.right] : [syntax];
  const k = axes.findIndex((axis) => axisName.kind === "name" && axisName.name === axis);
  const all = axes.flatMap((axis) => ranges[axis]!.map((end) => `${axis} = ${format(end)}`));
  const hint = `The sides are ${all.join(", ")}.`;
  if (k < 0)
    throw new InputError(
      `${key.text} is neither a side nor a field`,
      key.span,
      didYouMean(
        key.text,
        fields.map((f) => f.name),
        hint,
      ),
    );
  if (!place) return [2 * k, 2 * k + 1];
  const at = elaborate(place, scope);
  const ends = ranges[axes[k]]!.map((end) => evaluate(end, values));
  const end = ends.findIndex(
    (value) => hasValues(at, values) && Math.abs(evaluate(at, values) - value) <= 1e-9 * (ends[1] - ends[0]),
  );
  if (end < 0) throw new InputError(`${key.text} is not a side of the domain`, key.span, hint);
  return [2 * k + end];
}

/** field → the condition on each side, where one is given. */
export function readBoundary(
  root: Node | undefined,
  setting: BoundarySetting,
): Map<Sym, (BoundaryCondition | undefined)[]> {
  const { axes, mesh, fields, scope, known } = setting;
  const everySide = Array.from({ length: mesh ? 1 : 2 * axes.length }, (_, side) => side);
  const result = new Map(fields.map((field) => [field, everySide.map((): BoundaryCondition | undefined => undefined)]));
  if (root && everySide.length === 0)
    throw new InputError(
      "a problem without x has no boundary",
      root.span,
      "Give x a range under domain, or leave out boundary.",
    );

  const put = (field: Sym, side: number, condition: BoundaryCondition, span: Span): void => {
    if (result.get(field)![side])
      throw new InputError(`this side has two conditions for ${field.name}`, span, bySide(setting));
    result.get(field)![side] = condition;
  };
  const readEquation = (node: Scalar, among: readonly Sym[], sides: readonly number[]): void => {
    const syntax = parseFormula(node);
    const isAtPlace = (part: Syntax): boolean =>
      part.kind === "call" &&
      part.args[0]?.kind === "number" &&
      fields.some(({ name }) => name === (subscripted(part.name)[0] ?? part.name));
    const placed = partsOf(syntax).find(isAtPlace);
    if (placed) throw new InputError("the place of a boundary condition goes in its key", placed.span, bySide(setting));
    const residual = elaborateEquation(syntax, scope);
    const present = fields.filter((field) => has(residual, field));
    if (present.length !== 1 || !among.includes(present[0])) {
      throw new InputError(
        `a boundary condition must hold exactly one field${among.length === 1 ? `, here ${among[0].name}` : ""}`,
        node.span,
      );
    }
    for (const side of sides) {
      const axis = axes[side >> 1];
      const condition = linearCondition(residual, present[0], mesh ? undefined : AXIS[axis]);
      const usage = mesh ? "u = g" : `a*d${axis}(${present[0].name}) + b*${present[0].name} = g`;
      if (!condition || !("data" in condition))
        throw new InputError(
          `a condition on this side must have the form ${usage}`,
          node.span,
          "Its coefficients may not hold a field.",
        );
      put(present[0], side, { ...condition, data: known(condition.data, node.span) }, node.span);
    }
  };
  const read = (node: Node, among: readonly Sym[], sides: readonly number[]): void => {
    if (node.kind === "list") return asItems(node).forEach((item) => read(item, among, sides));
    if (node.kind === "mapping") {
      for (const { key, value } of node.entries) {
        const field = among.find(({ name }) => name === normaliseName(key.text));
        read(value, field ? [field] : among, field ? sides : sidesNamed(key, setting));
      }
      return;
    }
    const syntax = formulaOf(node, "a boundary condition");
    if (syntax.kind === "binary" && syntax.operator === "=") return readEquation(node, among, sides);
    const isPeriodic = node.text.trim().toLowerCase() === "periodic";
    if (isPeriodic && mesh) throw new InputError("a triangulation cannot be periodic", node.span);
    const condition: BoundaryCondition = isPeriodic
      ? { kind: "periodic" }
      : { kind: "value", data: known(elaborate(syntax, scope), node.span) };
    for (const field of among) for (const side of sides) put(field, side, condition, node.span);
  };
  if (root) read(root, fields, everySide);

  axes.forEach((axis, k) => {
    const ends = [...result.values()].flatMap((sides) => sides.slice(2 * k, 2 * k + 2));
    if (!ends.some((end) => end?.kind === "periodic")) return;
    if (ends.some((end) => end && end.kind !== "periodic"))
      throw new InputError(`${axis} is periodic, so it is for both ends and every field`, root?.span);
    for (const sides of result.values()) sides.fill({ kind: "periodic" }, 2 * k, 2 * k + 2);
  });
  return result;
}
