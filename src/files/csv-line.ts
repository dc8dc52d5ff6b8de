export type Cell = string | number | null;

/** A spreadsheet would run such a text as a formula, even inside quotes. Marks before it count, so that it reads back. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n\t]/.test(text) || NUMBER.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLine = (cells: readonly Cell[]): string => `${cells.map(cellText).join(",")}\n`;

/** The cells of a line from `csvLine`, without its line end. Undefined if its quotes do not pair. */
export function csvCells(line: string): Cell[] | undefined {
  const pattern = /(?:"([^"]*(?:""[^"]*)*)"|([^",]*))(,|$)/y;
  const cells: Cell[] = [];
  for (let match; (match = pattern.exec(line));) {
    const [, quoted, bare, separator] = match;
    const text = quoted?.replaceAll('""', '"') ?? bare;
    if (bare === "") cells.push(null);
    else if (bare !== undefined && NUMBER.test(bare)) cells.push(Number(bare));
    else cells.push(text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);
    if (separator === "") return cells;
  }
  return undefined;
}
