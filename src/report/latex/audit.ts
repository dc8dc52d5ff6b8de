import type { ByAxis, Claim, SchemeAudit, Stability, Truncation } from "../../api/types.js";
import { AXES } from "../axes.js";
import {
  type Block,
  displayed,
  formula,
  type Inline,
  listed,
  math,
  noteBlocks,
  paragraph,
  sentence,
} from "./blocks.js";
import { formulaLatex, syntaxOf } from "./formula.js";
import { nameLatex, numberLatex } from "./symbols.js";
import { verbatim } from "./text.js";

/** `steps*coefficient + … + ⋯`, from formulas in the language of the files. */
export function expansionLatex(terms: readonly (readonly [left: string, right: string])[]): string {
  const printed = terms.map((factors) => {
    if (!factors.every(syntaxOf)) return verbatim(factors.join(" * "));
    const [left, right] = factors.map((factor) => {
      const syntax = syntaxOf(factor)!;
      const isSum = syntax.kind === "conditional" || (syntax.kind === "binary" && !"*/^".includes(syntax.operator));
      return isSum ? `(${factor})` : factor.trim();
    });
    // Written as one chain, the sign comes first and the step joins the fraction.
    const signs = [left, right].filter((factor) => factor.startsWith("-")).length;
    const chain = [left, right].map((factor) => factor.replace(/^-/, "")).filter((factor) => factor !== "1");
    return formulaLatex((signs === 1 ? "-" : "") + (chain.join("*").replace("*1/", "/") || "1"));
  });
  return [...printed, "\\cdots"].reduce((sum, term) =>
    term.startsWith("-") ? `${sum} - ${term.slice(1)}` : `${sum} + ${term}`,
  );
}

export function truncationBlocks(truncation: readonly Truncation[]): Block[] {
  const rows = truncation.map(({ field, terms }) => {
    const symbol = truncation.length > 1 ? `\\mathcal{T}_{${nameLatex(field)}}` : "\\mathcal{T}";
    return `${symbol} = ${terms.length === 0 ? "0" : expansionLatex(terms.map(({ steps, coefficient }) => [steps, coefficient]))}`;
  });
  return displayed(["For a smooth solution, the truncation error is"], rows);
}

/** An order with its value, where that adds something. */
export function orderInline(order: string, value?: number): Inline {
  if (order === "exact") return "unlimited (no error term is left)";
  const isWorthGiving = value !== undefined && Number.isFinite(value) && Number(order) !== value;
  return math(formulaLatex(order, { inline: true }) + (isWorthGiving ? ` = ${numberLatex(value, 4)}` : ""));
}

export function orderLine(order: ByAxis<string>, values: ByAxis<number>): Inline[] {
  const axes = AXES.filter((axis) => order[axis] !== undefined);
  const parts = axes.map((axis) => [orderInline(order[axis]!, values[axis]), " in ", math(axis)]);
  return parts.length > 0
    ? ["The order is ", ...listed(parts.slice(0, -1)), parts.length > 1 ? " and " : "", ...parts.at(-1)!, "."]
    : [];
}

export function orderBlocks(order: ByAxis<string>, values: ByAxis<number>): Block[] {
  const line = orderLine(order, values);
  return line.length > 0 ? [paragraph(...line)] : [];
}

function claimBlock({ axis, claimed, verdict, reason }: Claim): Block {
  const cause = !reason ? ["."] : syntaxOf(reason) ? [" by the term ", formula(reason), "."] : [". ", sentence(reason)];
  return paragraph("The claimed order ", formula(claimed), " in ", math(axis), ` is ${verdict}`, ...cause);
}

/** Consistency, the truncation error, the order, and the verdict on each claim. */
export function accuracyBlocks(audit: SchemeAudit): Block[] {
  const { consistent, consistencyConditions: conditions, startLowersOrder: start } = audit;
  return [
    ...truncationBlocks(audit.truncation),
    ...(consistent === false ? [paragraph("The scheme is not consistent with its equation.")] : []),
    ...(conditions.length > 0 ? [paragraph("It is consistent only as ", ...listed(conditions.map(formula)), ".")] : []),
    ...orderBlocks(audit.order, audit.orderValue),
    ...(start
      ? [paragraph("The first steps lower the order in time to ", orderInline(start.order, start.orderValue), ".")]
      : []),
    ...audit.claims.map(claimBlock),
    ...noteBlocks(audit.notes),
  ];
}

const VERDICTS: Readonly<Record<Stability["kind"], string>> = {
  unconditional: "By von Neumann analysis, the scheme is unconditionally stable.",
  conditional: "By von Neumann analysis, the scheme is conditionally stable.",
  unstable: "By von Neumann analysis, the scheme is unstable.",
  unknown: "Von Neumann analysis gives no verdict on stability.",
};

export function stabilityBlocks({ kind, condition, closedForm, maxStep, region, notes }: Stability): Block[] {
  const how = closedForm === false ? ", found numerically," : "";
  const limit = maxStep === undefined ? undefined : math(`h_{t} \\le ${numberLatex(maxStep, 4)}`);
  return [
    ...(condition
      ? displayed([`${VERDICTS[kind]} The condition${how} is`], [formulaLatex(condition)])
      : [paragraph(VERDICTS[kind])]),
    ...(limit ? [paragraph(`On this grid, the limit${how} is `, limit, ".")] : []),
    ...noteBlocks([...(region ? [region.description] : []), ...notes]),
  ];
}
