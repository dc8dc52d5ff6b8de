// Reruns the papers' tables: npm run tables -- [PATTERN…] [--work N] [--folder DIR]
import { parseArgs } from "node:util";
import { gridText } from "../../src/study/grid.js";
import { type Paper, readPapers, type Row, type Table } from "./read.js";
import { RELATIVE_TOLERANCE, rerun, workOf } from "./rerun.js";

const { values: flags, positionals: patterns } = parseArgs({
  options: { work: { type: "string", default: "5e6" }, folder: { type: "string" } },
  allowPositionals: true,
});
const mostWork = Number(flags.work);
/** Published values have three to seven digits. */
const NEAR_PUBLISHED = 0.01;
const count = { agree: 0, byRounding: 0, differ: 0, tooLarge: 0, leftOut: 0, published: 0, nearPublished: 0 };

const isWanted = (id: string): boolean => patterns.length === 0 || patterns.some((pattern) => id.includes(pattern));
const figure = (value?: number): string => value?.toExponential(5) ?? "-";

function labelOf({ parameters, grid, level }: Row): string {
  const settings = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
  return [...settings, gridText(grid), ...(level === undefined ? [] : [`level=${level}`])].join(" ");
}

/** Our value, and a remark on it. */
async function resultOf(table: Table, row: Row): Promise<[string, string]> {
  try {
    const { ours, tolerance } = await rerun(table, row);
    const gap = Math.abs(ours - row.recomputed);
    const agrees = gap <= tolerance;
    count[agrees ? "agree" : "differ"]++;
    const isNear = row.published !== undefined && Math.abs(ours / row.published - 1) <= NEAR_PUBLISHED;
    if (row.published !== undefined) count.published++;
    if (isNear) count.nearPublished++;
    if (!agrees) return [figure(ours), `DIFFERS from recomputed by ${gap.toExponential(1)}`];
    const isRough = gap > RELATIVE_TOLERANCE * Math.abs(row.recomputed);
    if (isRough) count.byRounding++;
    const remarks = [
      ...(isRough ? [`off by ${gap.toExponential(1)}, within rounding`] : []),
      ...(isNear || row.published === undefined ? [] : ["not as published"]),
    ];
    return [figure(ours), remarks.join("; ")];
  } catch (error) {
    count.differ++;
    return ["-", `FAILED: ${(error as Error).message}`];
  }
}

async function printTable(table: Table): Promise<void> {
  const { norm, levels = "final" } = table.measure;
  const rows = table.rows.filter((row) => workOf(table, row) <= mostWork);
  const width = Math.max(0, ...rows.map((row) => labelOf(row).length));
  const print = (label: string, cells: readonly string[], remark = ""): void =>
    console.log(`  ${label.padEnd(width)}${cells.map((cell) => cell.padStart(14)).join("")}  ${remark}`.trimEnd());
  const over = table.rows[0].level === undefined ? levels : "one";
  console.log(`\n${table.id}: ${table.scheme}; norm: ${norm}; levels: ${over}`);
  if (table.note) console.log(`  ${table.note}`);
  if (rows.length > 0) print("", ["published", "recomputed", "ours"]);
  for (const row of rows) {
    const [ours, remark] = await resultOf(table, row);
    print(labelOf(row), [figure(row.published), figure(row.recomputed), ours], remark);
  }
  const skipped = table.rows.length - rows.length;
  if (skipped > 0) console.log(`  Skipped, with more than ${flags.work} nodes times steps: ${skipped} of its rows.`);
  count.tooLarge += skipped;
}

async function printPaper({ name, source, tables, leftOut }: Paper): Promise<void> {
  const wanted = tables.filter(({ id }) => isWanted(id));
  if (wanted.length === 0) return;
  console.log(`\n== ${source}`);
  for (const table of wanted) await printTable(table);
  for (const { what, rows, why } of isWanted(`${name}/`) ? leftOut : []) {
    console.log(`\nLeft out: ${what} (${rows} ${rows === 1 ? "row" : "rows"}). ${why}`);
    count.leftOut += rows;
  }
}

for (const paper of readPapers(flags.folder)) await printPaper(paper);
if (count.agree + count.differ === 0) {
  console.error("No row was run. Give part of a name such as paper/table-1, and a number for --work.");
  process.exitCode = 2;
} else {
  console.log(`\nRerun: ${count.agree} rows agree with the recomputed value, and ${count.differ} do not.`);
  console.log(`Of those that agree, ${count.byRounding} do so within rounding, and the rest to five digits.`);
  console.log(`Of the ${count.published} with a published value, ${count.nearPublished} are within 1% of it.`);
  console.log(`Not run: ${count.tooLarge} too large (raise --work), and ${count.leftOut} left out.`);
  process.exitCode = count.differ > 0 ? 1 : 0;
}
