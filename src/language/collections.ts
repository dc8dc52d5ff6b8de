import { excerpt, positionOf } from "./diagnostic.js";
import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";
import type { Mapping, Node } from "./tree.js";

export type Entry = Mapping["entries"][number];

/** Refuses duplicate keys, and applies YAML's merge key: `<<: *defaults` supplies the keys that are not given. */
export function mappingOf(written: readonly Entry[], span: Span): Mapping {
  const entries = new Map<string, Entry>();
  const defaults: Node[] = [];
  for (const entry of written) {
    const { key, value } = entry;
    const earlier = entries.get(key.text);
    if (earlier) throw duplicateKeyError(key.text, earlier.key.span, key.span);
    if (key.text === "<<" && span.source.text[key.span.start] === "<") defaults.push(value);
    else entries.set(key.text, entry);
  }
  for (const merged of defaults.flatMap((value) => (value.kind === "list" ? value.items : value))) {
    if (merged.kind !== "mapping") throw new InputError('"<<" merges mappings only', merged.span);
    for (const entry of merged.entries) if (!entries.has(entry.key.text)) entries.set(entry.key.text, entry);
  }
  return { kind: "mapping", entries: [...entries.values()], span };
}

export function duplicateKeyError(key: string, first: Span, second: Span): InputError {
  const [a, b] = [positionOf(first), positionOf(second)];
  const places =
    a.line === b.line ? `on line ${a.line}, columns ${a.column} and ${b.column}` : `on lines ${a.line} and ${b.line}`;
  return new InputError(`duplicate key "${excerpt(key)}", ${places}`, second, "keep one of them");
}

export function nestingError(span: Span): InputError {
  return new InputError(`lists and mappings are nested deeper than the limit of ${LIMITS.nesting} levels`, span);
}

/** The values named by `&name`, for `*name` to repeat. */
export interface Anchors {
  define(name: string, node: Node): void;
  resolve(name: string, span: Span): Node;
}

/** Charges every alias for all that it stands for, since readers walk a shared value once for each use. */
export function limitedAnchors(): Anchors {
  const nodes = new Map<string, Node>();
  let size = 0;
  const charge = (node: Node, depth: number, span: Span): void => {
    size += 1 + (node.kind === "scalar" ? node.text.length : 0);
    if (size > LIMITS.aliasedSize) {
      throw new InputError(`aliases expand past the limit of ${LIMITS.aliasedSize} characters`, span);
    }
    if (depth > LIMITS.nesting) throw nestingError(span);
    if (node.kind === "scalar") return;
    const children = node.kind === "list" ? node.items : node.entries.flatMap(({ key, value }) => [key, value]);
    for (const child of children) charge(child, depth + 1, span);
  };
  return {
    define: (name, node) => void nodes.set(name, node),
    resolve(name, span) {
      const node = nodes.get(name);
      const shown = excerpt(name);
      if (!node) throw new InputError(`the alias *${shown} has no anchor &${shown} on an earlier value`, span);
      charge(node, 0, span);
      return node;
    },
  };
}
