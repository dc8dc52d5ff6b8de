import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "yaml";
import type { Grid } from "../../src/runtime/run.js";

export const TABLES_FOLDER = join(import.meta.dirname, "../../tables");

export type ProblemData = Readonly<Record<string, unknown>>;
export type Numbers = Readonly<Record<string, number>>;

/** What the error is taken against: a formula, summed over k = 1 … terms, or another run. */
export type Reference =
  { readonly formula: string; readonly terms?: number } | { readonly scheme?: string; readonly grid?: Grid };

/** The keys are described in tables/README.md. */
export interface Measure {
  readonly norm: string;
  readonly levels?: "final" | "all" | "all but the last";
  readonly at?: Numbers;
  readonly orders?: readonly string[];
  readonly against?: Reference;
}

export interface Row {
  readonly parameters: Numbers;
  readonly grid: Grid;
  /** The one time level that is measured, in place of the table's `levels`. */
  readonly level?: number;
  readonly published?: number;
  readonly recomputed: number;
}

export interface Table {
  /** `paper/name`. */
  readonly id: string;
  readonly note?: string;
  readonly problem: ProblemData;
  readonly scheme: string;
  readonly triangles?: boolean;
  readonly measure: Measure;
  /** An absolute allowance for a problem that loses digits by cancellation. The note gives the cause. */
  readonly rounding?: number;
  /** How many times dearer than usual a step is. */
  readonly cost?: number;
  readonly rows: readonly Row[];
}

export interface Paper {
  readonly name: string;
  readonly source: string;
  readonly tables: readonly Table[];
  readonly leftOut: readonly { readonly what: string; readonly rows: number; readonly why: string }[];
}

interface WrittenTable extends Omit<Table, "id" | "problem" | "rows"> {
  readonly problem: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (number | null)[])[];
}

interface WrittenPaper extends Pick<Paper, "source">, Partial<Pick<Paper, "leftOut">> {
  readonly problems: Readonly<Record<string, ProblemData>>;
  readonly tables: Readonly<Record<string, WrittenTable>>;
}

function rowOf(id: string, columns: readonly string[], cells: readonly (number | null)[]): Row {
  const filled = columns.flatMap((name, k): [string, number][] => (cells[k] === null ? [] : [[name, cells[k]]]));
  if (cells.length !== columns.length || filled.some(([, cell]) => typeof cell !== "number"))
    throw new Error(`${id}: the row [${cells.join(", ")}] needs a number or null for each of ${columns.join(", ")}`);
  const { x, y, t, level, published, recomputed, ...parameters } = Object.fromEntries(filled);
  if (recomputed === undefined) throw new Error(`${id}: the row [${cells.join(", ")}] has no recomputed value`);
  const grid = Object.fromEntries(Object.entries({ x, y, t }).filter(([, count]) => count !== undefined));
  return { parameters, grid, level, published, recomputed };
}

function readPaper(file: string): Paper {
  const name = basename(file, ".yaml");
  const { source, problems, tables, leftOut = [] } = parse(readFileSync(file, "utf8")) as WrittenPaper;
  const tableOf = ([key, { problem, columns, rows, ...rest }]: [string, WrittenTable]): Table => {
    const id = `${name}/${key}`;
    if (!problems[problem]) throw new Error(`${id}: there is no problem ${problem}`);
    return { ...rest, id, problem: problems[problem], rows: rows.map((cells) => rowOf(id, columns, cells)) };
  };
  return { name, source, tables: Object.entries(tables).map(tableOf), leftOut };
}

export const readPapers = (folder = TABLES_FOLDER): Paper[] =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".yaml"))
    .sort()
    .map((file) => readPaper(join(folder, file)));
