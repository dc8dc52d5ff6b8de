import type { Block, Inline, Line, Table } from "./blocks.js";
import { breakLines } from "./lines.js";
import { escapeText, verbatim } from "./text.js";

/** What fits the text of a standard article, in characters. */
const LINE_WIDTH = 52;
/** A tabular cannot cross a page, so a longer table is cut into several. */
const TABLE_ROWS = 36;
/** A display of more lines may cross a page. */
const UNBROKEN_LINES = 6;

function inlineLatex(inline: Inline): string {
  if (typeof inline === "string") return escapeText(inline).replace(/"([^"]*)"/g, "``$1''");
  return "math" in inline ? `$${inline.math}$` : verbatim(inline.code);
}

const lineLatex = (line: Line): string => line.map(inlineLatex).join("");

function formulasLatex(rows: readonly string[]): string {
  const broken = rows.map((row) => breakLines(row, LINE_WIDTH));
  const lines = broken.flatMap((parts) => parts.map((part, k) => (k === 0 ? `&${part}` : `&\\qquad {}${part}`)));
  if (lines.length === 1) return `\\[\n  ${rows[0]}\n\\]`;
  const display = `\\begin{align*}\n  ${lines.join(" \\\\\n  ")}\n\\end{align*}`;
  return lines.length > UNBROKEN_LINES ? `\\begingroup\\allowdisplaybreaks\n${display}\n\\endgroup` : display;
}

function tableLatex({ caption, align, head, rows }: Table): string {
  // After `\\`, TeX would read a leading [ or * as an option.
  const row = (cells: Line): string => `    ${cells.map(inlineLatex).join(" & ").replace(/^[[*]/, "{$&}")} \\\\`;
  const parts: string[] = [];
  for (let first = 0; first < rows.length; first += TABLE_ROWS) {
    const body = rows.slice(first, first + TABLE_ROWS).map(row);
    const lines = [`  \\begin{tabular}{${align}}`, "    \\hline", row(head), "    \\hline", ...body, "    \\hline"];
    const title = caption ? [`  \\caption{${first === 0 ? lineLatex(caption) : "Continued."}}`, "  \\smallskip"] : [];
    const frame = ["\\begin{table}[htbp]", "  \\centering", "  \\renewcommand{\\arraystretch}{1.2}", ...title];
    parts.push([...frame, ...lines, "  \\end{tabular}", "\\end{table}"].join("\n"));
  }
  return parts.join("\n\n");
}

/** A fragment for the body of a document. */
export function blocksLatex(blocks: readonly Block[]): string {
  const printed = blocks.map((block, k) => {
    if (block.kind === "formulas") return formulasLatex(block.rows);
    if (block.kind === "table") return `\n${tableLatex(block)}`;
    const text = lineLatex(block.line);
    // Sentences run on in one paragraph until the next display is introduced.
    const continues =
      /^\p{Ll}/u.test(text) || (blocks[k - 1]?.kind === "paragraph" && blocks[k + 1]?.kind !== "formulas");
    return continues ? text : `\n${text}`;
  });
  return `% Needs \\usepackage{amsmath}.\n${printed.join("\n")}\n`;
}
