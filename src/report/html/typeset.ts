import temml from "temml";
import type { Block, Inline } from "../latex/blocks.js";
import { piecesOf } from "../latex/lines.js";

/** Bytes of HTML for the text and formulas of one section. */
const SECTION_BYTES = 160_000;
/** About what the tags around one item take. */
const TAG_BYTES = 80;
const LONGEST_TEXT = 2000;
const LONGEST_MATHS = 4000;

/** Only `mathml` is markup; the template escapes the rest. */
type InlineView = { readonly text: string } | { readonly code: string } | { readonly mathml: string };

interface CellView {
  readonly content: InlineView;
  readonly isRight: boolean;
}

interface BlockView {
  readonly paragraph?: readonly InlineView[];
  /** Each formula is a list of pieces, between which a narrow screen may break it. */
  readonly formulas?: readonly (readonly InlineView[])[];
  readonly table?: {
    readonly caption: readonly InlineView[];
    readonly head: readonly CellView[];
    readonly rows: readonly (readonly CellView[])[];
  };
}

export const clipped = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

function mathView(latex: string): InlineView {
  if (latex.length > LONGEST_MATHS) return { code: clipped(latex) };
  try {
    return { mathml: temml.renderToString(latex, { throwOnError: true, wrap: "none" }) };
  } catch {
    // Temml lacks a few characters that a name may hold.
    return { code: latex };
  }
}

/** Prepares blocks for the template, and stops when they have used up a section's share of the page. */
export function typeset(blocks: readonly Block[]): { blocks: BlockView[]; isCutShort: boolean } {
  let [room, isCutShort] = [SECTION_BYTES, false];
  const fitting = <Item, View>(items: readonly Item[], view: (item: Item, k: number) => View): View[] => {
    const views: View[] = [];
    while (views.length < items.length && room > 0) views.push(view(items[views.length], views.length));
    isCutShort ||= views.length < items.length;
    return views;
  };
  const inline = (item: Inline): InlineView => {
    const view =
      typeof item === "string"
        ? { text: clipped(item) }
        : "code" in item
          ? { code: clipped(item.code) }
          : mathView(item.math);
    const [content] = Object.values(view);
    // An escaped character takes up to six bytes.
    room -= TAG_BYTES + ("mathml" in view ? Buffer.byteLength(content) : 6 * content.length);
    return view;
  };
  const pieces = (row: string): InlineView[] =>
    fitting(piecesOf(row), ({ latex }, k) => inline({ math: `\\displaystyle ${k > 0 ? "{}" : ""}${latex}` }));
  const views = fitting(blocks, (block): BlockView => {
    if (block.kind === "paragraph") return { paragraph: fitting(block.line, inline) };
    if (block.kind === "formulas") return { formulas: fitting(block.rows, pieces) };
    const cells = (row: readonly Inline[]): CellView[] =>
      fitting(row, (cell, k) => ({ content: inline(cell), isRight: block.align[k] === "r" }));
    return {
      table: {
        caption: fitting(block.caption ?? [], inline),
        head: cells(block.head),
        rows: fitting(block.rows, cells),
      },
    };
  });
  return { blocks: views, isCutShort };
}
