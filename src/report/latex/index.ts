import type { OperatorAudit } from "../../analysis/operator-audit.js";
import type { SchemeAudit, VerifyResult } from "../../api/types.js";
import type { WeightsResult } from "../../api/weights.js";
import { accuracyBlocks, stabilityBlocks } from "./audit.js";
import { type Block, noteBlocks } from "./blocks.js";
import { convergenceTable, refinedAxes } from "./convergence.js";
import { operatorBlocks, operatorErrorBlocks } from "./operator.js";
import { blocksLatex } from "./print.js";
import { problemBlocks, schemeBlocks } from "./scheme.js";
import { weightsBlocks } from "./weights.js";

export { formulaLatex } from "./formula.js";

const schemeAuditBlocks = (audit: SchemeAudit, problem = audit.problem): Block[] => [
  ...schemeBlocks(audit.scheme),
  ...(problem ? problemBlocks(problem) : []),
  ...accuracyBlocks(audit),
  ...stabilityBlocks(audit.stability),
];

/** A scheme with its truncation error and its stability, or an operator with its error expansion. */
export function auditLatex(audit: SchemeAudit | OperatorAudit): string {
  if (audit.kind === "scheme") return blocksLatex(schemeAuditBlocks(audit));
  return blocksLatex([...operatorBlocks(audit), ...operatorErrorBlocks(audit)]);
}

/** The audit, then a convergence table for each axis. */
export function verifyLatex(result: VerifyResult): string {
  const tables = refinedAxes(result).map(([axis, convergence]) => convergenceTable(result, axis, convergence));
  return blocksLatex([...schemeAuditBlocks(result.audit, result.problem), ...noteBlocks(result.notes), ...tables]);
}

/** The recurrence and a table of the weights. */
export function weightsLatex(result: WeightsResult): string {
  return blocksLatex(weightsBlocks(result));
}
