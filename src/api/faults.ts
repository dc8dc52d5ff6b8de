// A solver knows no files, so the place of a fault that it finds is added here.
import { isCall } from "../algebra/expr.js";
import { demandOf } from "../language/condition.js";
import { InputError, type Span } from "../language/source.js";
import type { Form } from "../lower/form.js";
import { SetupError } from "../runtime/errors.js";

type Origin = Pick<Form, "scheme"> & Partial<Pick<Form, "problem" | "conditions">>;

/** The place of the one candidate, or else of the step that uses them all. */
const onlyOne = (spans: readonly Span[], { scheme }: Origin): Span | undefined =>
  spans.length === 1 ? spans[0] : scheme.step[0].span;

function placeOf({ subject, message }: SetupError, origin: Origin): Span | undefined {
  const { problem, scheme, conditions = [] } = origin;
  switch (subject) {
    case undefined:
      return undefined;
    case "condition":
      return conditions.find((own) => `${message}, `.startsWith(`${demandOf(own, scheme.name)}, `))?.span;
    case "root":
      return onlyOne(
        [...scheme.spans].flatMap(([e, span]) => (isCall(e, "root") ? [span] : [])),
        origin,
      );
    case "weights":
      return onlyOne(
        [...scheme.operators.values()].flatMap(({ kind, span }) => (kind === "generating" ? [span] : [])),
        origin,
      );
    default:
      return problem?.spans?.[subject];
  }
}

/** The error with its place in a file, if it has one. A grid that was passed in has none. */
export function withPlace(error: unknown, origin: Origin, isGridGiven: boolean): unknown {
  if (!(error instanceof SetupError) || (error.subject === "grid" && isGridGiven)) return error;
  const span = placeOf(error, origin);
  return span ? new InputError(error.message, span) : error;
}
