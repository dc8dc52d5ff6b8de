import { readFileSync } from "node:fs";
import { auditOperator, type OperatorAudit } from "../../src/analysis/operator-audit.js";
import { loadAny } from "../../src/api/input.js";
import type { Input, Settings } from "../../src/api/types.js";
import type { Operator } from "../../src/language/operator.js";

export interface OperatorCase {
  readonly id: string;
  readonly operator: string;
  readonly set: Settings;
  readonly order: number;
  readonly coefficient: number;
  readonly weights?: readonly { readonly offset: number; readonly value: number }[];
}

export const CASES: readonly OperatorCase[] = JSON.parse(
  readFileSync(new URL("../cases/operators.json", import.meta.url), "utf8"),
);

/** A catalogue name, or the keys of an operator file without its name. */
export const declared = (input: Input): Input => (typeof input === "string" ? input : { operator: "trial", ...input });

export function operatorOf(input: Input): Operator {
  const declaration = loadAny(declared(input), "operator");
  if (declaration.kind !== "operator") throw new Error("not an operator");
  return declaration.operator;
}

export const audit = (input: Input, set: Settings = {}, terms?: number): OperatorAudit =>
  auditOperator(operatorOf(input), { set, terms });
