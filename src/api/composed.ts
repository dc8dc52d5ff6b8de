import { evaluate } from "../algebra/evaluate.js";
import { format } from "../algebra/format.js";
import type { Accuracy } from "../analysis/truncation/index.js";
import { asScheme, libraryAt, readDeclaration } from "../catalogue/index.js";
import { compose, type ComposeOptions, type Composition } from "../compose/index.js";
import { readDocument } from "../language/document.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import type { Form } from "../lower/form.js";

export interface Composed extends Composition {
  readonly scheme: Scheme;
  accuracyOf(form: Form): Accuracy;
}

/** The orders that the scheme was composed to have. To derive them would take longer than most solves. */
function accuracyOf({ claims, values }: Form): Accuracy {
  const orders = Object.entries(claims).flatMap(([axis, claim]) =>
    claim && claim !== "exact" ? [[axis, claim] as const] : [],
  );
  const order = Object.fromEntries(orders.map(([axis, claim]) => [axis, format(claim)]));
  const orderValue = Object.fromEntries(orders.map(([axis, claim]) => [axis, evaluate(claim, values)]));
  const boundaryOrder = Math.max(2, orderValue.x ?? 0, orderValue.y ?? 0);
  const nothing = { consistencyConditions: [], truncation: [], claims: [], notes: [] };
  return { ...nothing, consistent: true, order, orderValue, generalOrder: order, boundaryOrder };
}

/** The scheme composed for a problem, read from its text as a user's would be. */
export function composedScheme(problem: Problem, options?: ComposeOptions): Composed {
  const composition = compose(problem, options);
  const document = readDocument({ name: "the composed scheme", text: composition.text });
  return { ...composition, scheme: asScheme(readDeclaration(document, libraryAt("."))), accuracyOf };
}
