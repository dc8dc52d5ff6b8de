import { auditOperator, type OperatorAudit } from "../analysis/operator-audit.js";
import { stability, type StabilityOptions } from "../analysis/stability/index.js";
import { type Accuracy, accuracyOf } from "../analysis/truncation/index.js";
import { problemSummary, schemeSummary } from "../compile/summaries.js";
import { LESS_WORK } from "../language/limits.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import type { Form } from "../lower/form.js";
import { genericProblem } from "../lower/generic-problem.js";
import { lower } from "../lower/lower.js";
import { loadAny, loadProblem } from "./input.js";
import { suggestingSchemes } from "./job.js";
import type { AuditOptions, Input, SchemeAudit } from "./types.js";

const MOST_TERMS = 12;

/** The audit of a form whose accuracy is known. */
export function auditForm(form: Form, accuracy: Accuracy, options: StabilityOptions = {}): SchemeAudit {
  const { consistent, consistencyConditions, order, orderValue, truncation, startLowersOrder, claims, notes } =
    accuracy;
  const verdict = stability(form, options);
  return {
    kind: "scheme",
    scheme: schemeSummary(form.scheme),
    problem: options.free ? undefined : problemSummary(form.problem),
    ...{ consistent, consistencyConditions, order, orderValue, truncation, startLowersOrder, claims, notes },
    stability: verdict,
    passed: consistent !== false && verdict.kind !== "unstable" && claims.every((claim) => claim.verdict !== "refuted"),
  };
}

/** Without a problem, the scheme is audited for its whole class, with the parameters that are not set left free. */
function auditScheme(
  scheme: Scheme,
  given: Problem | undefined,
  { set, grid, terms }: Omit<AuditOptions, "problem">,
): SchemeAudit {
  const { problem, free, points } = given
    ? { problem: given, free: undefined, points: undefined }
    : genericProblem(scheme, set);
  const form = lower(problem, scheme);
  const accuracy = accuracyOf(form, { terms, free, points });
  if (accuracy.pastLimit) throw new InputError(accuracy.pastLimit, scheme.step[0].span, LESS_WORK);
  return auditForm(form, accuracy, { grid: grid ?? given?.defaults.grid, free, points });
}

/** The truncation error, order and stability of a scheme, or the error expansion of an operator. */
export async function audit(input: Input, options: AuditOptions = {}): Promise<SchemeAudit | OperatorAudit> {
  const { terms, grid, set, onWarning } = options;
  if (terms !== undefined && !(Number.isInteger(terms) && terms >= 1 && terms <= MOST_TERMS))
    throw new InputError(`the number of terms must be a whole number from 1 to ${MOST_TERMS}, not ${terms}`);
  const declaration = loadAny(input, "scheme", onWarning);
  if (declaration.kind === "operator") {
    if (options.problem === undefined && grid === undefined) return auditOperator(declaration.operator, { set, terms });
    throw new InputError(`${declaration.operator.name} is an operator, so it takes no problem and no grid`);
  }
  if (options.problem === undefined) return auditScheme(declaration.scheme, undefined, options);
  const problem = loadProblem(options.problem, set, onWarning);
  return suggestingSchemes(problem, async () => auditScheme(declaration.scheme, problem, options));
}
