import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { asScheme, libraryAt, readDeclaration } from "../../src/catalogue/index.js";
import { formatInputError } from "../../src/language/diagnostic.js";
import { readDocument } from "../../src/language/document.js";
import type { Problem } from "../../src/language/problem.js";
import { readProblem } from "../../src/language/read-problem.js";
import type { Scheme } from "../../src/language/scheme.js";
import { InputError } from "../../src/language/source.js";
import type { Node } from "../../src/language/tree.js";

export function dataOf(node: Node): unknown {
  if (node.kind === "scalar") return node.text;
  if (node.kind === "list") return node.items.map(dataOf);
  return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, dataOf(value)]));
}

/** The printed form of the InputError that `read` must throw. */
export function refusal(read: () => unknown): string {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return formatInputError(error);
    throw error;
  }
  return expect.unreachable("the input was accepted");
}

/** Passes if `read` gives a result, or an InputError with a place inside its source. */
export function expectResultOrLocatedError(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { start, end, source } = error.span!;
    expect(0 <= start && start <= end && end <= source.text.length).toBe(true);
    expect(formatInputError(error)).toMatch(/:\d+:\d+: error: /);
  }
}

export type Keys = Readonly<Record<string, string | undefined>>;

/** A document as people type it: a line for each key that has a value, and no quotes added. */
export function yamlOf(keys: Keys): string {
  return Object.entries(keys)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}\n`))
    .join("");
}

export const HEAT: Keys = {
  equation: "dt(u) = K*dxx(u) + f",
  domain: "{x: [0, 1], t: [0, 1]}",
  parameters: "{K: 0.1}",
  define: "{f: sin(pi*x)}",
  initial: "x*(1 - x)",
  boundary: "0",
};

export const EULER: Keys = {
  scheme: "euler",
  for: "dt(u) = K*dxx(u) + f(x, t)",
  operators: "{x: {Dxx: (z - 2 + 1/z)/h^2}}",
  step: "(u - u[n-1])/ht = K*Dxx(u) + f(x, t)",
};

/** The heat problem, with these keys changed. */
export function problemOf(changes: Keys = {}, directory = "."): Problem {
  return readProblem(readDocument({ name: "p.yaml", text: yamlOf({ ...HEAT, ...changes }) }), directory);
}

/** Backward Euler, with these keys changed. */
export function schemeOf(changes: Keys = {}, directory = "."): Scheme {
  const document = readDocument({ name: "s.yaml", text: yamlOf({ ...EULER, ...changes }) });
  return asScheme(readDeclaration(document, libraryAt(directory)));
}

/** A folder that holds these files, for the length of one test. */
export function folderWith(files: Readonly<Record<string, string | Buffer>> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "schemesmith-input-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
