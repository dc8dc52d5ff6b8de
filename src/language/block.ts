import type { ParsedNode, YAMLError } from "yaml";
import { type Anchors, type Entry, limitedAnchors, mappingOf } from "./collections.js";
import type { Cursor } from "./cursor.js";
import { type Outline, outlineOf } from "./outline.js";
import { InputError, type Span } from "./source.js";
import type { Node } from "./tree.js";
import { yamlLibrary } from "./yaml-library.js";

const TAB_WIDTHS = [4, 8, 2];
/** A longer document is read at the first width only, so that refusing it stays quick. */
const LONGEST_REREAD = 1_000_000;

/** Reads a document that is laid out by indentation. A tab has any usual width at which the lines fit together. */
export function readBlock(cursor: Cursor): Node {
  const tabbed = /^[ -]*\t[ \t]*[^\s#]/m.exec(cursor.text);
  if (!tabbed || cursor.text.length > LONGEST_REREAD) return readAtTabWidth(cursor, TAB_WIDTHS[0]);
  const mixed = /^ +[^\s#]/m.test(cursor.text);
  const readings: Node[] = [];
  let failure: InputError | undefined;
  for (const width of TAB_WIDTHS) {
    try {
      readings.push(readAtTabWidth(cursor, width));
      if (!mixed) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
    }
  }
  if (readings.length === 0) throw failure;
  if (readings.length === 1 || new Set(readings.map(shapeOf)).size === 1) return readings[0];
  const reason = "tabs and spaces are mixed, and what belongs under what depends on the width of a tab";
  throw cursor.error(reason, cursor.text.indexOf("\t", tabbed.index), "indent with spaces only");
}

function shapeOf(node: Node): string {
  if (node.kind === "scalar") return "";
  return node.kind === "list" ? `[${node.items.map(shapeOf)}]` : `{${node.entries.map(({ value }) => shapeOf(value))}}`;
}

function readAtTabWidth(cursor: Cursor, tabWidth: number): Node {
  const outline = outlineOf(cursor, tabWidth);
  const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false } as const;
  const { contents, errors } = yamlLibrary().parseDocument(outline.text, options);
  if (errors.length > 0) throw layoutError(cursor, outline, errors[0]);
  return compose(contents, cursor.span(0, 0), { cursor, outline, anchors: limitedAnchors() });
}

interface Reading {
  readonly cursor: Cursor;
  readonly outline: Outline;
  readonly anchors: Anchors;
}

/** `vacancy` is where the value would stand if it is left out. */
function compose(parsed: ParsedNode | null, vacancy: Span, reading: Reading): Node {
  const { cursor, outline, anchors } = reading;
  const { isMap, isSeq, isScalar } = yamlLibrary();
  const lineOf = ({ range }: ParsedNode): number => lineStart(outline, range[0]);
  const spanOf = (of: ParsedNode, last: Node): Span => cursor.span(lineOf(of), Math.max(lineOf(of), last.span.end));
  let node: Node;
  if (isMap(parsed)) {
    const entries = parsed.items.map((pair): Entry => {
      const key = compose(pair.key, vacancy, reading);
      if (key.kind !== "scalar") throw new InputError('expected a name before ":"', key.span);
      return { key, value: compose(pair.value, cursor.span(key.span.end, key.span.end), reading) };
    });
    node = mappingOf(entries, spanOf(parsed, entries.at(-1)!.value));
  } else if (isSeq(parsed)) {
    const items = parsed.items.map((item) => compose(item, cursor.span(lineOf(item), lineOf(item)), reading));
    node = { kind: "list", items, span: spanOf(parsed, items.at(-1)!) };
  } else {
    const isWritten = isScalar(parsed) && parsed.range[1] > parsed.range[0];
    const filler = isWritten ? outline.fillers.get(parsed.range[0]) : undefined;
    node = isWritten && filler ? filler(anchors, String(parsed.value)) : cursor.plain(vacancy.start, "");
  }
  if (parsed && "anchor" in parsed && parsed.anchor) anchors.define(parsed.anchor, node);
  return node;
}

/** Where in the source the line begins that holds `offset` of the outline. */
function lineStart({ lines }: Outline, offset: number): number {
  let [low, high] = [0, lines.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle].outline <= offset) low = middle;
    else high = middle - 1;
  }
  return lines[low].source;
}

function layoutError(cursor: Cursor, outline: Outline, error: YAMLError): InputError {
  const start = lineStart(outline, error.pos[0]);
  const hint = "the keys of one mapping, or the dashes of one list, start in the same column";
  return cursor.error("this line does not fit the indentation of the lines before it", start, hint);
}
