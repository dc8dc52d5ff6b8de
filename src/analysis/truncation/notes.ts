import { ordersOf } from "../../algebra/derivative-symbols.js";
import type { Expr } from "../../algebra/expr.js";
import { findAll, findCalls, HT, ONE, T, ZERO } from "../../algebra/expr.js";
import { add, mul } from "../../algebra/build.js";
import { format } from "../../algebra/format.js";
import { finiteStencil } from "../../algebra/generating.js";
import { expand } from "../../algebra/rewrite.js";
import { allEquations, type Form, interpolationOf, spaceOperatorOf } from "../../lower/form.js";
import { reachOf } from "./ends.js";
import { isJet, jetOf } from "./jets.js";
import type { TruncationError } from "./orders.js";

/** What the terms shown assume, and what their symbols mean. */
export function expansionNotes(error: TruncationError, shown: readonly Expr[]): string[] {
  const { form, axes, meanings } = error.subject;
  const jets = findAll(shown, isJet).map(jetOf);
  const highest = axes.flatMap((axis) => {
    const orders = jets.map(({ symbols }) => expand(add(...Object.values(ordersOf(symbols[axis])))));
    const [order] = orders.filter((own) => error.value(own) > 0).sort((a, b) => error.value(b) - error.value(a));
    return order ? [`${format(order)} in ${axis}`] : [];
  });
  const centres = new Set(error.residuals.map(({ centre }) => centre).filter((centre) => centre !== ZERO));
  const symbols = [...add(...shown.map((e) => mul(e, e))).symbols].filter((name) => !form.values.has(name));
  const uses = (stem: string): boolean => symbols.some((name) => new RegExp(`^${stem}\\d*$`).test(name));
  return [
    ...(highest.length > 0
      ? [`The order assumes a solution with bounded derivatives up to order ${highest.join(", ")}.`]
      : []),
    ...[...centres].map(
      (centre) => `The expansion is about the time ${format(add(T, mul(centre, HT)))}, where t is the newest level.`,
    ),
    ...(uses("theta") ? ["A lag counts as off the grid: theta is its place between two levels, from 0 to 1."] : []),
    ...(uses("omega")
      ? ["omega is the product of a delayed time's distances from the nodes of its interpolant, in steps."]
      : []),
    ...(uses("kappa") ? ["kappa2*ht^2 is the difference of two successive steps, and so on."] : []),
    ...[...meanings.keys()]
      .filter(({ name }) => symbols.includes(name))
      .map(({ name }) => `${name} is a root that depends on the step and stays bounded.`),
  ];
}

/** What the form itself tells a reader of the audit. */
export function formNotes(form: Form, boundaryOrder: number): string[] {
  const { problem, scheme, time } = form;
  const equations = allEquations(form);
  const operators = findCalls(equations, "space").map(spaceOperatorOf);
  const continued = [
    ...(findCalls(equations, "memory", "interpolant").length > 0 ? ["before the start"] : []),
    ...(operators.some(({ generating }) => !finiteStencil(generating)) ? ["beyond the ends"] : []),
  ];
  const wide = problem.axes.flatMap((axis, a) => {
    const rows = Math.max(
      0,
      ...operators
        .filter((own) => own.axis === axis && own.outside === "extrapolate")
        .map(({ generating }) => reachOf(generating) - 1),
    );
    if (rows === 0 || form.unknowns[0].sides[2 * a]?.kind === "periodic") return [];
    const place = rows === 1 ? "The row next to" : `The ${rows} rows next to`;
    return [
      `${place} each end of ${axis} ${rows === 1 ? "reads" : "read"} past it; those values are extrapolated so as to keep order ${boundaryOrder}.`,
    ];
  });
  const isTransformed = findCalls(equations, "interpolation").some((e) => interpolationOf(e).power !== ONE);
  return [
    ...(continued.length > 0
      ? [`Whatever an infinite operator acts on must stay smooth when continued by zero ${continued.join(" and ")}.`]
      : []),
    ...wide,
    ...(form.stepWithEdges ? ["The terms edge(…) hold next to the ends only, and are left out of the expansion."] : []),
    ...(time.mesh ? ["On this uneven mesh ht is the local step, which shrinks like 1/N."] : []),
    ...(isTransformed
      ? [
          "The interpolant is a polynomial in a power of t; the coefficients are those of one in t, whose powers of ht are the same.",
        ]
      : []),
    ...(time.isBlock
      ? [
          "The terms are those of the last stage of a block. At the ends of the blocks the solution may converge faster.",
        ]
      : []),
    ...(problem.mesh ? ["On triangles only the error in time is expanded."] : []),
    ...(scheme.orderRule
      ? [
          `The integral over the order is replaced by ${scheme.orderRule.name}. Its error, of order ${scheme.orderRule.order} in the spacing of the orders, does not shrink with the steps.`,
        ]
      : []),
  ];
}
