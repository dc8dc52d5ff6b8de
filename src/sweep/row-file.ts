import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { csvCells, csvLine } from "../files/csv-line.js";
import { openReplacement } from "../files/replace.js";
import { InputError } from "../language/source.js";
import { readStamp } from "./shard.js";
import type { SweepRow } from "./types.js";

interface RowFormat {
  /** How every such file begins. */
  readonly opening: string;
  header(columns: readonly string[]): string;
  line(row: SweepRow): string;
  /** One entry for each line after the header; undefined where it cannot be read. */
  parse(lines: readonly string[]): (Partial<SweepRow> | undefined)[];
}

const CSV_ROWS: RowFormat = {
  opening: "run,status,scheme,",
  header: csvLine,
  line: (row) => csvLine(Object.values(row)),
  parse([header, ...lines]) {
    const columns = csvCells(header ?? "") ?? [];
    return lines
      .map(csvCells)
      .map((cells) =>
        cells?.length === columns.length ? Object.fromEntries(columns.map((name, k) => [name, cells[k]])) : undefined,
      );
  },
};

const JSON_ROWS: RowFormat = {
  opening: '{"run":',
  header: () => "",
  line: (row) => `${JSON.stringify(row)}\n`,
  parse: (lines) =>
    lines.map((line) => {
      try {
        return JSON.parse(line) as Partial<SweepRow>;
      } catch {
        return undefined;
      }
    }),
};

export function rowFormatOf(path: string): RowFormat {
  const extension = extname(path).toLowerCase();
  if (extension === ".csv") return CSV_ROWS;
  if (extension === ".jsonl") return JSON_ROWS;
  throw new InputError(`the rows of a sweep go in a .csv or a .jsonl file, not in ${path}`);
}

function isRow(row: Partial<SweepRow> | undefined): row is SweepRow {
  const { run = NaN, status = "", sweep } = row ?? {};
  const stamp = readStamp(sweep);
  if (!stamp || !["ok", "inaccurate", "failed"].includes(status) || !Number.isInteger(run)) return false;
  return run >= 1 && run <= stamp.runs && (run - stamp.shard.index) % stamp.shard.count === 0;
}

/** The whole rows of a file; none if it does not exist. A last line without its end was torn by a kill. */
export function readRows(path: string): SweepRow[] {
  const format = rowFormatOf(path);
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) return [];
  if (!status.isFile()) throw new InputError(`${path} is not a regular file`);
  const text = readFileSync(path, "utf8").replace(/^\ufeff/, "");
  if (!format.opening.startsWith(text.slice(0, format.opening.length)))
    throw new InputError(`${path} does not hold the rows of a sweep`, undefined, "Name another file.");
  const lines = text.split("\n").slice(0, -1);
  const parsed = format.parse(lines.map((line) => line.replace(/\r$/, "")));
  return parsed.map((row, k) => {
    if (isRow(row)) return row;
    const line = lines.length - parsed.length + k;
    const start = lines.slice(0, line).reduce((offset, { length }) => offset + length + 1, 0);
    const span = { source: { name: path, text }, start, end: start + lines[line].length };
    throw new InputError("this is not a row of a sweep", span, "Delete the line, and resume to make its run again.");
  });
}

export function writeRows(path: string, columns: readonly string[], rows: readonly SweepRow[]): void {
  const format = rowFormatOf(path);
  const file = openReplacement(path);
  file.write(format.header(columns));
  for (let first = 0; first < rows.length; first += 1000)
    file.write(
      rows
        .slice(first, first + 1000)
        .map(format.line)
        .join(""),
    );
  file.commit();
}
