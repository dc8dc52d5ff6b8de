import type { OperatorAudit } from "../../analysis/operator-audit.js";
import type { SchemeAudit, VerifyResult } from "../../api/types.js";
import { accuracyBlocks, orderInline } from "../latex/audit.js";
import { orderCell, refinedAxes } from "../latex/convergence.js";
import { operatorBlocks, operatorErrorBlocks } from "../latex/operator.js";
import { type Page, renderPage, type ReportOptions } from "./page.js";
import {
  convergenceSection,
  orderFacts,
  problemSection,
  schemeSection,
  stabilityFact,
  stabilitySection,
} from "./sections.js";

const verdictOf = (passed: boolean): Page["verdict"] => ({ passed, text: passed ? "passed" : "failed" });

function operatorPage(audit: OperatorAudit): Page {
  return {
    kind: "audit",
    title: audit.name,
    subtitle: audit.title,
    verdict: verdictOf(audit.passed),
    facts: [["order", audit.consistent ? orderInline(audit.order, audit.orderValue) : "none: it is inconsistent"]],
    sections: [
      { heading: "Operator", blocks: operatorBlocks(audit) },
      { heading: "Truncation error", blocks: operatorErrorBlocks(audit) },
    ],
  };
}

function schemePage(audit: SchemeAudit): Page {
  const { scheme } = audit;
  return {
    kind: "audit",
    title: scheme.name,
    subtitle: scheme.title,
    verdict: verdictOf(audit.passed),
    facts: [...orderFacts(audit.order, audit.orderValue), stabilityFact(audit.stability)],
    sections: [
      schemeSection(scheme),
      { heading: "Truncation error", blocks: accuracyBlocks(audit) },
      stabilitySection(audit.stability),
    ],
    declaration: scheme.text,
  };
}

export function auditReport(audit: SchemeAudit | OperatorAudit, { command }: ReportOptions = {}): string {
  if (audit.kind === "operator") return renderPage({ ...operatorPage(audit), command });
  const page = schemePage(audit);
  return renderPage({ ...page, sections: [problemSection(audit.problem), ...page.sections], command });
}

export function verifyReport(result: VerifyResult, { command }: ReportOptions = {}): string {
  const page = schemePage(result.audit);
  const measured = refinedAxes(result).map(
    ([axis, convergence]) => [`measured in ${axis}`, orderCell(convergence.measured) || "none"] as const,
  );
  return renderPage({
    ...page,
    kind: "verify",
    verdict: verdictOf(result.passed),
    facts: [...measured, ...page.facts],
    sections: [problemSection(result.problem), convergenceSection(result, result.notes), ...page.sections],
    code: result.code,
    command,
  });
}
