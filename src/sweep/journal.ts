import { appendFileSync, closeSync, openSync } from "node:fs";
import { writingTo } from "../files/replace.js";
import { InputError } from "../language/source.js";
import { lockFile } from "./lock.js";
import { readRows, rowFormatOf, writeRows } from "./row-file.js";
import { inOrder } from "./rows.js";
import { readStamp, shardText, type Stamp, stampText } from "./shard.js";
import type { SweepRow } from "./types.js";

/** The file of a sweep that is under way. */
export interface Journal {
  /** By run, with those of earlier attempts. */
  readonly rows: ReadonlyMap<number, SweepRow>;
  add(row: SweepRow): void;
  /** Puts the rows of the file in order. */
  finish(): void;
  close(): void;
}

/** The rows that `path` already holds of this sweep. A file with any others is refused. */
export function earlierRows(path: string, stamp: Stamp): SweepRow[] {
  const rows = writingTo(path, () => readRows(path));
  const own = stampText(stamp);
  const other = readStamp(rows.find(({ sweep }) => sweep !== own)?.sweep);
  if (!other) return rows;
  const [holds, hint] =
    other.fingerprint === stamp.fingerprint
      ? [`shard ${shardText(other.shard)}, not ${shardText(stamp.shard)}`, "Give each shard a file of its own."]
      : ["a different sweep", "The problem, a scheme or the values differ. Name another file, or delete this one."];
  throw new InputError(`${path} holds the rows of ${holds}`, undefined, hint);
}

export function memoryJournal(): Journal {
  const rows = new Map<number, SweepRow>();
  return { rows, add: (row) => rows.set(row.run, row), finish() {}, close() {} };
}

export function openJournal(path: string, stamp: Stamp, columns: readonly string[], retry: boolean): Journal {
  const format = rowFormatOf(path);
  const unlock = lockFile(path);
  try {
    const kept = earlierRows(path, stamp).filter(({ status }) => !retry || status !== "failed");
    if (kept.length > 0 && Object.keys(kept[0]).join("\n") !== columns.join("\n"))
      throw new InputError(`the columns of ${path} have been changed`, undefined, "Name another file.");
    const rows = new Map(kept.map((row) => [row.run, row]));
    const rewrite = (): void => writeRows(path, columns, inOrder(rows.values()));
    // This drops a torn line, which the next row would otherwise continue.
    rewrite();
    let descriptor: number | undefined = writingTo(path, () => openSync(path, "a"));
    const stopAppending = (): void => {
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    };
    return {
      rows,
      add(row) {
        writingTo(path, () => appendFileSync(descriptor!, format.line(row)));
        rows.set(row.run, row);
      },
      finish() {
        stopAppending();
        rewrite();
      },
      close() {
        stopAppending();
        unlock();
      },
    };
  } catch (error) {
    unlock();
    throw error;
  }
}
