/** Control and direction characters could rewrite the terminal or reorder a line. Tabs and line feeds stay. */
export const harmless = (text: string): string =>
  text.replace(/\r\n/g, "\n").replace(/(?![\n\t])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, "\ufffd");

/** A user's text, kept from passing for further lines of a report. */
const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** Columns as wide as their widest cell. `align` has an `l` or an `r` for each; left is the default. */
export function table(rows: readonly (readonly string[])[], align = ""): string[] {
  const cells = rows.map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, cell.length)));
  const padded = (cell: string, k: number): string =>
    align[k] === "r" ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  return cells.map((row) => row.map(padded).join("  ").trimEnd());
}

export type Fact = readonly [label: string, value: string | readonly string[] | undefined];

/** Labels with their values beside them, one line for each item of a list. A label without a value is left out. */
export function facts(entries: readonly Fact[]): string[] {
  return table(entries.flatMap(([label, value = []]) => [value].flat().map((line, k) => [k === 0 ? label : "", line])));
}

/** Lines under a heading, or nothing if there are none. */
export const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [heading, ...indented(lines)] : [];

/** Blocks of lines, with an empty line between them. */
export const paragraphs = (...blocks: readonly (readonly string[])[]): string =>
  blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n");

/** At most so many significant digits, without trailing zeros. */
export function rounded(value: number, digits = 6): string {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

/** Three digits and an exponent of two, so that errors line up in a column. */
export const scientific = (value: number): string => value.toExponential(2).replace(/e([+-])(\d)$/, "e$10$2");

export function duration(seconds: number): string {
  if (seconds < 1) return `${rounded(seconds * 1000, 2)} ms`;
  if (seconds < 100) return `${rounded(seconds, 2)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${rounded(seconds / 3600, 2)} h`;
}
