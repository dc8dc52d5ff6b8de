import { readBlock } from "./block.js";
import { limitedAnchors } from "./collections.js";
import { Cursor } from "./cursor.js";
import { FlowReader } from "./flow.js";
import { jsonTextOf } from "./json-text.js";
import { LIMITS } from "./limits.js";
import { severalDocumentsError } from "./outline.js";
import { InputError, type Source } from "./source.js";
import type { Node } from "./tree.js";

/** Reads YAML or JSON, taking unquoted formulas as they were meant. An empty document is an empty scalar. */
export function readDocument(source: Source): Node {
  if (source.text.length > LIMITS.fileSize) {
    const reason = `this document is longer than the limit of ${LIMITS.fileSize} characters`;
    throw new InputError(reason, { source, start: 0, end: 0 });
  }
  const cursor = new Cursor(source);
  const control = cursor.text.search(/[^\t\n\r -\uffff]/);
  if (control >= 0) throw cursor.error("unexpected control character", control, "remove it");
  refuseManyLines(cursor);
  const flow = new FlowReader(cursor, limitedAnchors());
  flow.skipSpace();
  if (cursor.sees(/```/y))
    throw cursor.error("this is a Markdown code fence", cursor.offset, "remove it, and the one at the end");
  if (cursor.next !== "{" && cursor.next !== "[") return readBlock(cursor);

  const root = flow.read("value");
  flow.skipSpace();
  cursor.take(/---|\.\.\./y);
  flow.skipSpace();
  if (cursor.offset === cursor.text.length) return root;
  if (cursor.sees(/[{[]|\w+:/y)) throw severalDocumentsError(cursor);
  throw cursor.error("unexpected text after the last closing bracket", cursor.offset);
}

function refuseManyLines(cursor: Cursor): void {
  for (let lines = 1, start = 0; (start = cursor.text.indexOf("\n", start) + 1) > 0; lines++) {
    if (lines > LIMITS.lines)
      throw cursor.error(`this document has more than the limit of ${LIMITS.lines} lines`, start);
  }
}

/** Reads plain data given to the library. Errors point into the data, written out as JSON under `name`. */
export function documentOf(value: unknown, name: string): Node {
  return readDocument({ name, text: jsonTextOf(value, name) });
}
