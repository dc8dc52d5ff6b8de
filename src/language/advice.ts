/** What to suggest for a name that means nothing here, but something in another notation. */
import type { AxisName } from "../algebra/expr.js";

/** For an unknown name or function in a problem. */
export function problemAdvice(name: string, fields: readonly string[], axes: readonly AxisName[]): string | undefined {
  const [u = "u"] = fields;
  if (name === "x" || name === "y") return `Give ${name} a range under domain, or a value under parameters.`;
  if (/^(dirichlet|neumann|robin|insulated)$/i.test(name))
    return `Write the condition itself, as in boundary: 0 or boundary: dx(${u}) = 0.`;
  if (/^(laplac\w*|lap|del2|nabla|Delta)$/i.test(name) && axes.length > 1)
    return `Write ${axes.flatMap((axis) => (axis === "t" ? [] : `d${axis}${axis}(${u})`)).join(" + ")}.`;
  const [, field, letters] = /^(.+?)([txy]+)$/.exec(name) ?? [];
  if (fields.includes(field)) return `For the derivative, write d${letters}(${field}) or ${field}_${letters}.`;
  const isQuotient = /^d\d?[a-zA-Z]$/.test(name) && (fields.length === 0 || fields.includes(name.at(-1)!));
  if (isQuotient || /^(diff|derivative|grad|partial)$/i.test(name))
    return `Derivatives are written dt(${u}), dx(${u}) and dxx(${u}).`;
  return undefined;
}

/** For an unknown name in the body of a scheme. */
export function schemeAdvice(name: string, axes: readonly AxisName[]): string | undefined {
  if (!/^(tau|k|(d|Delta|delta)_?[txy]|h_[txy])$/.test(name)) return undefined;
  return `The steps are ${axes.map((axis) => `h${axis}`).join(", ")}, and the indices are n for t, i for x and j for y.`;
}

/** For a name in a generating function, where `operators` may be called. */
export function operatorAdvice(name: string, operators: readonly string[]): string | undefined {
  if (operators.includes(name)) return `${name} is an operator. Call it with its parameters, if any: ${name}(…).`;
  const longer = operators.find((operator) => operator.startsWith(`${name}_`));
  return longer && `In a call, - is written _, as in ${longer}(…).`;
}
