import { availableParallelism } from "node:os";
import type { Input } from "../api/types.js";
import { InputError } from "../language/source.js";
import { memoryJournal, openJournal } from "./journal.js";
import { mergeShards } from "./merge.js";
import { type Job, planSweep } from "./plan.js";
import { runJobs } from "./pool.js";
import { inOrder, rowMaker } from "./rows.js";
import { checkShard, runsOf, stampText, WHOLE } from "./shard.js";
import type { MergeOptions, MergeResult, SweepOptions, SweepResult } from "./types.js";
import type { Outcome } from "./worker.js";

export type { MergeOptions, MergeResult, SweepOptions, SweepResult, SweepRow } from "./types.js";

const MOST_WORKERS = 1024;

/** Solves a problem for every combination of some values, on several threads. A run that fails gets a row too. */
export async function sweep(problem: Input, options: SweepOptions): Promise<SweepResult> {
  const { out, retry = false, workers = availableParallelism(), onRow, signal } = options;
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS)
    throw new InputError(`the number of workers must be a whole number from 1 to ${MOST_WORKERS}, not ${workers}`);
  const plan = planSweep(problem, options);
  const stamp = { fingerprint: plan.fingerprint, runs: plan.runs, shard: checkShard(options.shard ?? WHOLE) };
  const { columns, rowOf } = rowMaker(plan, stampText(stamp));
  const journal = out === undefined ? memoryJournal() : openJournal(out, stamp, columns, retry);
  try {
    const own = runsOf(stamp.shard, plan.runs);
    const pending = own.filter((run) => !journal.rows.has(run));
    function* jobs(): Iterator<Job> {
      for (const run of pending) yield plan.job(run);
    }
    const record = (job: Job, outcome: Outcome): void => {
      plan.checkUnchanged();
      const row = rowOf(job, outcome);
      journal.add(row);
      onRow?.(row, journal.rows.size, own.length);
    };
    if (pending.length > 0) await runJobs(jobs(), Math.min(workers, pending.length), record, signal);
    journal.finish();
    return { runs: plan.runs, resumed: own.length - pending.length, rows: inOrder(journal.rows.values()) };
  } finally {
    journal.close();
  }
}

/** Joins the files of the shards of one sweep. Missing runs are an error that names their shards. */
export async function merge(files: readonly string[], options: MergeOptions = {}): Promise<MergeResult> {
  return mergeShards(files, options);
}
