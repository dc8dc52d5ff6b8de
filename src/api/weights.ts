import { operatorWeights, type WeightsOptions as OperatorOptions, type WeightsResult } from "../analysis/weights.js";
import { InputError } from "../language/source.js";
import { loadAny } from "./input.js";
import type { Input, WarningOptions } from "./types.js";

export type { Weight, WeightsResult } from "../analysis/weights.js";

export interface WeightsOptions extends OperatorOptions, WarningOptions {}

/** The weights of an operator for h = 1, and the recurrence or closed form that gives them. */
export async function weights(operator: Input, options: WeightsOptions = {}): Promise<WeightsResult> {
  const declaration = loadAny(operator, "operator", options.onWarning);
  if (declaration.kind === "operator") return operatorWeights(declaration.operator, options);
  throw new InputError(
    `${declaration.scheme.name} is a scheme, where an operator is needed`,
    undefined,
    "See the operators with: schemesmith list",
  );
}
