import { excerpt } from "./diagnostic.js";
import { asMapping } from "./keys.js";
import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";
import { isName, normaliseName } from "./tokens.js";
import type { Node } from "./tree.js";

export function limitNames(count: number, what: string, span: Span): void {
  if (count > LIMITS.names) throw new InputError(`${what} has more than the limit of ${LIMITS.names} names`, span);
}

function howToName(text: string): string {
  const [, head] = /^(\w+)\s*\(.*\)$/.exec(text) ?? [];
  if (head) return `Leave out the arguments, as in ${head}: …`;
  return /^[a-z]+$/.test(text) ? "It is a word of the language." : "A name is a letter, then letters, digits or _.";
}

/** The entries of a map whose keys are new names. */
export function namedEntries(
  node: Node | undefined,
  what: string,
  taken: (name: string) => boolean = () => false,
): Map<string, Node> {
  const named = new Map<string, Node>();
  if (!node || (node.kind === "scalar" && node.text === "")) return named;
  const { entries } = asMapping(node, what);
  limitNames(entries.length, what, node.span);
  for (const { key, value } of entries) {
    const name = normaliseName(key.text.trim());
    if (!isName(name)) throw new InputError(`${excerpt(key.text)} cannot be a name`, key.span, howToName(name));
    if (named.has(name) || name === "pi" || taken(name))
      throw new InputError(`the name ${name} is already taken`, key.span, "Choose another.");
    named.set(name, value);
  }
  return named;
}
