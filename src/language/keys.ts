import { duplicateKeyError } from "./collections.js";
import { excerpt } from "./diagnostic.js";
import { InputError } from "./source.js";
import type { Mapping, Node, Scalar } from "./tree.js";

/** What people call a key when they guess. */
const OTHER_WORDS = new Map([
  ["equation", /^(pde|ode|eqn?s?|system)$/],
  ["initial", /^(ics?|u_?0|initial.?(condition|value|data)s?)$/],
  ["boundary", /^(bcs?|boundary.?(condition|value|data)s?)$/],
  ["parameters", /^(params|constants|coefficients)$/],
  ["define", /^(definitions|functions)$/],
  ["exact", /^(solution|analytic(al)?)$/],
  ["accuracy", /^(tol|tolerance)$/],
  ["claims", /^order$/],
  ["for", /^equations?$/],
]);

/**
 * The values of a mapping with a fixed set of keys, by their known spelling. Keys match in any letter case.
 * `what` is a noun phrase for messages, such as "a problem".
 */
export function entriesOf(node: Node, known: readonly string[], what: string): Map<string, Node> {
  const values = new Map<string, Node>();
  const keys = new Map<string, Scalar>();
  for (const { key, value } of asMapping(node, what).entries) {
    const folded = fold(key.text);
    if (folded === "$schema") continue;
    const name = known.includes(key.text) ? key.text : known.find((candidate) => fold(candidate) === folded);
    if (name === undefined) {
      const suggestion = known.find((word) => OTHER_WORDS.get(word)?.test(folded)) ?? nearest(folded, known);
      const hint = suggestion ? `did you mean "${suggestion}"?` : `the keys are ${known.join(", ")}`;
      throw new InputError(`unknown key "${excerpt(key.text)}" in ${what}`, key.span, hint);
    }
    const earlier = keys.get(name);
    if (earlier) throw duplicateKeyError(name, earlier.span, key.span);
    keys.set(name, key);
    values.set(name, value);
  }
  return values;
}

export function asScalar(node: Node, what: string, hint?: string): Scalar {
  if (node.kind === "scalar") return node;
  throw new InputError(`${what} must be a single value, but this is a ${node.kind}`, node.span, hint);
}

export function asMapping(node: Node, what: string): Mapping {
  if (node.kind === "mapping") return node;
  const found = node.kind === "list" ? "a list" : node.text === "" ? "empty" : "a single value";
  const hint = 'write "key: value" on lines of their own, or {key: value, …}';
  throw new InputError(`${what} must be a mapping of keys to values, but this is ${found}`, node.span, hint);
}

/** A list's items, or the one node. */
export function asItems(node: Node): readonly Node[] {
  return node.kind === "list" ? node.items : [node];
}

/** The candidate that `word` most likely misspells or abbreviates, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = fold(word);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const known = fold(candidate);
    const [shorter, longer] = typed.length < known.length ? [typed, known] : [known, typed];
    if (longer.length > 100) continue;
    const distance = editDistance(typed, known);
    const isClose = distance <= (longer.length + 1) / 3 || (shorter.length >= 3 && longer.startsWith(shorter));
    if (isClose && distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

function fold(key: string): string {
  return key
    .replace(/\p{Cf}/gu, "")
    .trim()
    .toLowerCase();
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), swap);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
