import type { Claim, SchemeAudit, Stability } from "../../api/types.js";
import { type Fact, facts, paragraphs, rounded, section, table } from "./layout.js";
import { notesSection, orderText, problemFacts, schemeFact, truncationSection } from "./summary.js";

const STABILITY: Record<Stability["kind"], string> = {
  unconditional: "unconditionally stable",
  conditional: "conditionally stable",
  unstable: "UNSTABLE: some mode grows, however small ht is",
  unknown: "not decided by von Neumann's analysis",
};

function consistencyText({ consistent, consistencyConditions }: SchemeAudit): string {
  if (consistent === null) return "not decided, since the step has no expansion";
  if (!consistent) return "NO: the step does not tend to the equation";
  return consistencyConditions.length > 0 ? `only if ${consistencyConditions.join(" and ")}` : "yes";
}

function stabilityLines({ kind, condition, closedForm, maxStep, region }: Stability): string[] {
  const how = closedForm === false ? " (found numerically)" : "";
  if (region) return [region.description];
  if (kind !== "conditional") return [STABILITY[kind] + how];
  return [
    `${STABILITY[kind]}${condition ? `: ${condition}` : ""}${how}`,
    ...(maxStep === undefined ? [] : [`on this grid, ht <= ${rounded(maxStep, 4)}`]),
  ];
}

/** What the analysis found, apart from the truncation error. */
export function findingFacts(audit: SchemeAudit): Fact[] {
  const start = audit.startLowersOrder;
  return [
    ["consistent", consistencyText(audit)],
    ["order", orderText(audit.order, audit.orderValue)],
    ["start", start && `lowers the order to ${orderText({ t: start.order }, { t: start.orderValue })}`],
    ["stability", stabilityLines(audit.stability)],
  ];
}

function verdictText({ verdict, found, reason }: Pick<Claim, "verdict" | "found" | "reason">): string {
  if (verdict === "confirmed") return verdict;
  const evidence = [found && `the order is ${found}`, reason]
    .filter(Boolean)
    .join(verdict === "refuted" ? "; cause: " : "; ");
  return (verdict === "refuted" ? "REFUTED" : verdict) + (evidence && `: ${evidence}`);
}

export function claimsSection({ claims, scheme, passed }: SchemeAudit): string[] {
  const rows = claims.map(({ axis, claimed, ...outcome }) => [
    claimed === "exact" ? `exact in ${axis}` : `order ${claimed} in ${axis}`,
    verdictText(outcome),
  ]);
  const repair = !passed && scheme.repairedBy ? facts([["Prefer the repaired scheme:", scheme.repairedBy]]) : [];
  return section("Claims", [...table(rows), ...repair]);
}

export function schemeAuditText(audit: SchemeAudit): string {
  const { scheme, problem } = audit;
  return paragraphs(
    facts([
      schemeFact(scheme),
      ["source", scheme.source],
      ["for", scheme.equations],
      ["step", scheme.step],
      ...(problem ? problemFacts(problem) : []),
    ]),
    truncationSection(audit.truncation),
    facts(findingFacts(audit)),
    claimsSection(audit),
    notesSection(audit.notes, "Notes on the order"),
    notesSection(audit.stability.notes, "Notes on stability"),
  );
}
