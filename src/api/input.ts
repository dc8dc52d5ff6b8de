import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { asScheme, type Declaration, libraryAt, loadDeclaration, readDeclaration } from "../catalogue/index.js";
import { documentOf, readDocument } from "../language/document.js";
import { readSource } from "../language/file.js";
import type { Problem } from "../language/problem.js";
import { readProblem } from "../language/read-problem.js";
import type { Scheme } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import type { Input, Settings } from "./types.js";

export function loadProblem(input: Input, set: Settings = {}): Problem {
  if (typeof input !== "string") return readProblem(documentOf(input, "problem"), ".", set);
  if (!existsSync(input))
    throw new InputError(`there is no file ${input}`, undefined, "Start one with: schemesmith init");
  return readProblem(readDocument(readSource(input)), dirname(input), set);
}

export function loadAny(input: Input, preferred: Declaration["kind"], directory = "."): Declaration {
  if (typeof input === "string") return loadDeclaration(input, directory, preferred);
  return readDeclaration(documentOf(input, preferred), libraryAt(directory));
}

export const loadScheme = (input: Input, directory = "."): Scheme => asScheme(loadAny(input, "scheme", directory));

/** The scheme asked for, or else the one that the problem names. */
export function namedScheme({ defaults }: Problem, input?: Input): Scheme | undefined {
  if (input !== undefined) return loadScheme(input);
  return defaults.scheme && libraryAt(defaults.directory).scheme(defaults.scheme);
}
