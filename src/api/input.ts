import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { asScheme, type Declaration, libraryAt, loadDeclaration, readDeclaration } from "../catalogue/index.js";
import { documentOf, readDocument } from "../language/document.js";
import { readSource } from "../language/file.js";
import type { Problem } from "../language/problem.js";
import { readProblem } from "../language/read-problem.js";
import type { Scheme } from "../language/scheme.js";
import { InputError, type Source } from "../language/source.js";
import type { Input, Settings, WarningOptions } from "./types.js";

type Warn = WarningOptions["onWarning"];

function tellGuess({ warning }: Source, warn: Warn): void {
  if (warning) warn?.(warning);
}

function problemOf(input: Input, set: Settings): Problem {
  if (typeof input !== "string") return readProblem(documentOf(input, "problem"), ".", set);
  if (!existsSync(input))
    throw new InputError(`there is no file ${input}`, undefined, "Start one with: schemesmith init");
  return readProblem(readDocument(readSource(input)), dirname(input), set);
}

/** Each loader tells `warn` of what it had to guess or leave out. */
export function loadProblem(input: Input, set: Settings = {}, warn?: Warn): Problem {
  const problem = problemOf(input, set);
  for (const warning of problem.warnings) warn?.(warning);
  return problem;
}

export function loadAny(input: Input, preferred: Declaration["kind"], warn?: Warn): Declaration {
  if (typeof input !== "string") return readDeclaration(documentOf(input, preferred), libraryAt("."));
  const found = loadDeclaration(input, ".", preferred);
  tellGuess(found.kind === "scheme" ? found.scheme.source : found.operator.span.source, warn);
  return found;
}

export const loadScheme = (input: Input, warn?: Warn): Scheme => asScheme(loadAny(input, "scheme", warn));

/** The scheme asked for, or else the one that the problem names. */
export function namedScheme({ defaults }: Problem, input?: Input, warn?: Warn): Scheme | undefined {
  if (input !== undefined) return loadScheme(input, warn);
  const scheme = defaults.scheme && libraryAt(defaults.directory).scheme(defaults.scheme);
  if (scheme) tellGuess(scheme.source, warn);
  return scheme;
}
