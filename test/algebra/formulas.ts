import { expect } from "vitest";
import { call, sub } from "../../src/algebra/build.js";
import { vanishes } from "../../src/algebra/evaluate.js";
import { D, type Expr, H, sym, T, X, Z } from "../../src/algebra/expr.js";
import { format } from "../../src/algebra/format.js";
import { mirrored } from "../../src/algebra/generating.js";
import { elaborate, type Scope } from "../../src/language/elaborate.js";
import { parseFormula, scalarOf } from "../../src/language/formula.js";
import { seriesCall } from "../../src/language/series-calls.js";

const RESERVED = new Map<string, Expr>(Object.entries({ z: Z, h: H, D, t: T, x: X }));

const SCOPE: Scope = {
  mark: "test",
  axes: ["t", "x"],
  names: () => [],
  name: ({ name }) => RESERVED.get(name) ?? sym(name),
  call(syntax, locals) {
    const args = (): Expr[] => syntax.args.map((arg) => elaborate(arg, SCOPE, locals));
    if (syntax.name === "mirror") return mirrored(args()[0]);
    return syntax.name === "polylog" ? call("polylog", ...args()) : seriesCall(syntax, SCOPE, locals);
  },
};

/** A formula in which z, h, D, t and x have their usual meaning and any other name is a parameter. */
export const formula = (text: string): Expr => elaborate(parseFormula(scalarOf("formula", text)), SCOPE);

/** Passes if the two are the same function. */
export function expectSame(actual: Expr | string | undefined, expected: string): void {
  const value = typeof actual === "string" ? formula(actual) : actual;
  expect(value && vanishes(sub(value, formula(expected))), `${value && format(value)} against ${expected}`).toBe(true);
}
