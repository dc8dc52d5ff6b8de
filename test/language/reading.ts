import { expect } from "vitest";
import { formatInputError } from "../../src/language/diagnostic.js";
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
