import { csvLine } from "../files/csv-line.js";
import { RunError } from "../runtime/errors.js";
import type { SweepRow } from "../sweep/types.js";
import { print } from "./output.js";
import { setVerdict } from "./status.js";

/** Prints rows as CSV, with the header before the first. */
export function rowPrinter(): (row: SweepRow) => void {
  let hasHeader = false;
  return (row) => {
    if (!hasHeader) print(csvLine(Object.keys(row)));
    hasHeader = true;
    print(csvLine(Object.values(row)));
  };
}

/** Such as `12 rows: 10 ok, 2 failed`. */
export function tally(rows: readonly SweepRow[]): string {
  const counts = new Map<string, number>();
  for (const { status } of rows) counts.set(status, (counts.get(status) ?? 0) + 1);
  const parts = [...counts].map(([status, count]) => `${count} ${status}`);
  return `${rows.length} row${rows.length === 1 ? "" : "s"}${parts.length > 0 ? ": " : ""}${parts.join(", ")}`;
}

/** The exit status of the worst run. */
export function judgeRows(rows: readonly SweepRow[]): void {
  const failed = rows.filter(({ status }) => status === "failed");
  if (failed.length > 0)
    throw new RunError(`${failed.length} of ${rows.length} runs failed; run ${failed[0].run}: ${failed[0].message}`);
  setVerdict(rows.every(({ status }) => status === "ok"));
}
