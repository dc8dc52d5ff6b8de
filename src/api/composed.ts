import { asScheme, libraryAt, readDeclaration } from "../catalogue/index.js";
import { compose, type ComposeOptions, type Composition } from "../compose/index.js";
import { readDocument } from "../language/document.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";

export interface Composed extends Composition {
  readonly scheme: Scheme;
}

/** The scheme composed for a problem, read from its text as a user's would be. */
export function composedScheme(problem: Problem, options?: ComposeOptions): Composed {
  const composition = compose(problem, options);
  const document = readDocument({ name: "the composed scheme", text: composition.text });
  return { ...composition, scheme: asScheme(readDeclaration(document, libraryAt("."))) };
}
