import type { SchemeAudit, VerifyResult } from "../../api/types.js";
import { accuracyBlocks } from "../latex/audit.js";
import { orderCell, refinedAxes } from "../latex/convergence.js";
import { renderPage, type ReportOptions } from "./page.js";
import {
  convergenceSection,
  orderFacts,
  problemSection,
  schemeSection,
  stabilityFact,
  stabilitySection,
} from "./sections.js";

export function auditReport(audit: SchemeAudit, { command }: ReportOptions = {}): string {
  const { scheme, passed } = audit;
  return renderPage({
    kind: "audit",
    title: scheme.name,
    subtitle: scheme.title,
    verdict: { passed, text: passed ? "passed" : "failed" },
    facts: [...orderFacts(audit.order, audit.orderValue), stabilityFact(audit.stability)],
    sections: [
      problemSection(audit.problem),
      schemeSection(scheme),
      { heading: "Truncation error", blocks: accuracyBlocks(audit) },
      stabilitySection(audit.stability),
    ],
    declaration: scheme.text,
    command,
  });
}

export function verifyReport(result: VerifyResult, { command }: ReportOptions = {}): string {
  const { audit, passed } = result;
  const measured = refinedAxes(result).map(
    ([axis, convergence]) => [`measured in ${axis}`, orderCell(convergence.measured) || "none"] as const,
  );
  return renderPage({
    kind: "verify",
    title: audit.scheme.name,
    subtitle: audit.scheme.title,
    verdict: { passed, text: passed ? "passed" : "failed" },
    facts: [...orderFacts(audit.order, audit.orderValue), ...measured, stabilityFact(audit.stability)],
    sections: [
      problemSection(result.problem),
      convergenceSection(result, result.notes),
      schemeSection(audit.scheme),
      { heading: "Truncation error", blocks: accuracyBlocks(audit) },
      stabilitySection(audit.stability),
    ],
    declaration: audit.scheme.text,
    code: result.code,
    command,
  });
}
