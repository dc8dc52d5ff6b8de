import { call } from "../algebra/build.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { findCalls, H, Z } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { operatorAdvice } from "./advice.js";
import type { Condition } from "./condition.js";
import { elaborate, formulaOf, type Scope } from "./elaborate.js";
import { generatingCalls, type OperatorLibrary } from "./operator.js";
import { readInterpolant } from "./read-layout.js";
import { schemeSymbol } from "./read-pattern.js";
import type { SchemeOperator } from "./scheme.js";
import { InputError, type Span } from "./source.js";
import type { Node } from "./tree.js";

type Keys = ReadonlyMap<string, Node>;

/** A scheme's `operators`. The conditions of the operators that they call are added to `conditions`. */
export function readOperators(
  byAxis: ReadonlyMap<AxisName, Keys>,
  keys: Keys,
  body: Scope,
  library: OperatorLibrary,
  conditions: Condition[],
): Map<Sym, SchemeOperator> {
  const operators = new Map<Sym, SchemeOperator>();
  // Through a definition, an operator could otherwise come to hold itself.
  const checked = (e: Expr, span: Span): Expr => {
    const used = findCalls(e, "apply", "lead").find(
      ({ name, args }) => name === "apply" || !operators.has(args[0] as Sym),
    );
    if (!used) return e;
    const hint = "Write A*B for a product of operators declared before this one. A(B(u)) belongs in step.";
    throw new InputError(`an operator's declaration cannot use ${format(used.args[0])} in this way`, span, hint);
  };
  const calls = generatingCalls(keys.get("use"), library, (condition) => conditions.push(condition));
  for (const [axis, nodes] of byAxis) {
    const meanings = new Map<string, Expr>([
      ["z", Z],
      ["h", H],
    ]);
    const scope: Scope = {
      ...body,
      index: undefined,
      names: () => [...meanings.keys(), ...body.names()],
      functions: calls.names,
      advice: (name) => operatorAdvice(name, calls.names()),
      howToDeclare: "An operator is a formula in z, one step back, and the step h, such as (1 - z)/h.",
      name(syntax, locals) {
        const { name, span } = syntax;
        if ((name === "z" || name === "h") && [...body.names()].includes(name)) {
          throw new InputError(
            `under operators ${name} has a meaning of its own, but this scheme also uses the name`,
            span,
            "Rename the other.",
          );
        }
        if (!meanings.has(name) && [...byAxis.values()].some((others) => others.has(name))) {
          throw new InputError(
            `${name} is not a generating function declared before this one on the axis ${axis}`,
            span,
          );
        }
        return meanings.get(name) ?? body.name(syntax, locals);
      },
      call(syntax, locals) {
        if (meanings.has(syntax.name)) return undefined;
        const isOverTerms = syntax.name === "sum" && syntax.args.length === 1;
        if (isOverTerms) return call("sumTerms", elaborate(syntax.args[0], scope, locals));
        return calls.call(syntax, scope, locals) ?? body.call!(syntax, locals);
      },
    };
    for (const [name, node] of nodes) {
      const { span } = node;
      if (node.kind === "mapping" && axis === "t") {
        const interpolant = readInterpolant(node, body, keys.has("nodes"));
        for (const e of [interpolant.of, interpolant.offset, interpolant.at, interpolant.power]) checked(e, span);
        operators.set(schemeSymbol(name), { kind: "interpolant", span, ...interpolant });
        continue;
      }
      meanings.set(name, checked(elaborate(formulaOf(node, `the operator ${name}`), scope), span));
      operators.set(schemeSymbol(name), { kind: "generating", axis, generating: meanings.get(name)!, span });
    }
  }
  return operators;
}
