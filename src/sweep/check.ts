import type { Input } from "../api/types.js";
import { checkWritable } from "../files/replace.js";
import { earlierRows } from "./journal.js";
import { planSweep } from "./plan.js";
import { WHOLE } from "./shard.js";
import type { SweepDefinition } from "./types.js";

/** Refuses what a sweep into `out` would refuse, without running it. Gives the number of runs. */
export function checkSweep(problem: Input, definition: SweepDefinition, out: string): number {
  const { fingerprint, runs } = planSweep(problem, definition);
  checkWritable(out);
  earlierRows(out, { fingerprint, runs, shard: WHOLE });
  return runs;
}
