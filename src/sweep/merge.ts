import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../language/source.js";
import { earlierRows } from "./journal.js";
import { lockFile } from "./lock.js";
import { readRows, writeRows } from "./row-file.js";
import { inOrder } from "./rows.js";
import { readStamp, runsOf, shardText, type Stamp, stampText, WHOLE } from "./shard.js";
import type { MergeOptions, MergeResult, SweepRow } from "./types.js";

const MOST_NAMED = 100;

export function missingText(missing: MergeResult["missing"]): string {
  const named = missing
    .slice(0, MOST_NAMED)
    .map(
      ({ shard, lacks, of }) =>
        `shard ${shardText(shard)} ${lacks === of ? "is missing" : `lacks ${lacks} of its ${of} runs`}`,
    );
  return [...named, ...(missing.length > MOST_NAMED ? [`so do ${missing.length - MOST_NAMED} more`] : [])].join("; ");
}

const absences = (files: readonly string[]): string[] =>
  files
    .filter((file) => !existsSync(file))
    .slice(0, 5)
    .map((file) => `There is no file ${file}.`);

function missingFrom(rows: ReadonlyMap<number, SweepRow>, { runs, shard: { count } }: Stamp): MergeResult["missing"] {
  return Array.from({ length: Math.min(count, runs) }, (_, k) => {
    const shard = { index: k + 1, count };
    const own = runsOf(shard, runs);
    return { shard, lacks: own.filter((run) => !rows.has(run)).length, of: own.length };
  }).filter(({ lacks }) => lacks > 0);
}

/** The rows of some files, and their sweep. Where it was split in several ways, the finest split counts. */
function gatherRows(files: readonly string[]): { rows: SweepRow[]; stamp: Stamp } {
  const found = files.flatMap((file) => readRows(file).map((row) => ({ file, row, stamp: readStamp(row.sweep)! })));
  const [first] = found;
  if (!first) throw new InputError("there are no rows to merge", undefined, absences(files).join("\n") || undefined);
  const columns = Object.keys(first.row).join("\n");
  for (const { file, row, stamp } of found) {
    if (stamp.fingerprint !== first.stamp.fingerprint)
      throw new InputError(`${first.file} and ${file} hold rows of different sweeps`);
    if (Object.keys(row).join("\n") !== columns)
      throw new InputError(`${first.file} and ${file} have different columns`);
  }
  const { stamp } = found.reduce((a, b) => (b.stamp.shard.count > a.stamp.shard.count ? b : a));
  return { rows: found.map(({ row }) => row), stamp };
}

/** Joins the files of shards into the rows that one sweep would have given. Rows already in `out` are kept. */
export function mergeShards(files: readonly string[], { out, partial = false }: MergeOptions = {}): MergeResult {
  const { rows: found, stamp } = gatherRows(files);
  const whole = { ...stamp, shard: WHOLE };
  const sweep = stampText(whole);
  const unlock = out === undefined ? undefined : lockFile(out);
  try {
    const isInput = files.some((file) => resolve(file) === resolve(out ?? ""));
    const byRun = new Map<number, SweepRow>();
    for (const row of [...(out === undefined || isInput ? [] : earlierRows(out, whole)), ...found]) {
      if (row.status !== "failed" || !byRun.has(row.run)) byRun.set(row.run, { ...row, sweep });
    }
    const [rows, missing] = [inOrder(byRun.values()), missingFrom(byRun, stamp)];
    if (missing.length > 0 && !partial) {
      const hint = [...absences(files), "Run those shards again, or join what there is with --partial."].join("\n");
      throw new InputError(missingText(missing), undefined, hint);
    }
    if (out !== undefined) writeRows(out, Object.keys(rows[0]), rows);
    return { runs: stamp.runs, rows, missing };
  } finally {
    unlock?.();
  }
}
