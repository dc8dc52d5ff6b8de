import type { Values } from "../../algebra/evaluate.js";
import { has } from "../../algebra/expr.js";
import { format, plainName } from "../../algebra/format.js";
import type { Form } from "../../lower/form.js";

import type { Model } from "./model.js";

export const LEFT_OUT = "Reactions, sources and boundary conditions are left out.";

export const shortNumber = (value: number): string => String(Number(value.toPrecision(4)));

export const listed = (names: readonly string[], values: Values): string =>
  names.map((name) => `${plainName(name)} = ${shortNumber(values.get(name)!)}`).join(", ");

/** What was frozen or assumed on the way to the characteristic function. */
export function assumptions(
  form: Form,
  { coefficients, samples, characteristic }: Model,
  isGeneric: boolean,
): string[] {
  const frozen = [...coefficients].map(([name, coefficient]) => {
    const text = `The coefficient ${format(coefficient)} is frozen as ${name.name}`;
    if (isGeneric) return `${text}; the result must hold at each of its values.`;
    const values = samples.map((sample) => sample.get(name.name)!);
    const range = [...new Set([Math.min(...values), Math.max(...values)].map(shortNumber))].join(" to ");
    const source = has(coefficient, ...form.problem.fields)
      ? "on the data of the problem. The solution may leave that range"
      : "over the domain";
    return `${text}, which is ${range} ${source}.`;
  });
  const hasLag = [...characteristic.atoms.values()].some(({ kind }) => kind === "lag");
  return [
    LEFT_OUT,
    ...frozen,
    ...(hasLag ? ["A lag inside a derivative term is taken at its worst phase, as when it spans many steps."] : []),
    ...(form.scheme.refinements ? ["This is the stability of each run that the extrapolation combines."] : []),
  ];
}
