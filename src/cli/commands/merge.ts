import type { Command } from "commander";
import { jsonFlag, textFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";
import { rowPrinter, tally } from "../sweep-rows.js";

interface MergeFlags {
  readonly out?: string;
  readonly partial?: boolean;
  readonly json?: boolean;
}

async function run(files: string[], { out, partial, json }: MergeFlags): Promise<void> {
  const { mergeShards, missingText } = await import("../../sweep/merge.js");
  const result = mergeShards(files, { out, partial });
  if (result.missing.length > 0) warn(missingText(result.missing));
  if (json) printJson(result);
  else if (out === undefined) result.rows.forEach(rowPrinter());
  else print(`${out} has ${tally(result.rows)}`);
}

export function register(program: Command): void {
  program
    .command("merge")
    .description("join the shards of a sweep, and name any that are missing")
    .argument("<files...>", "the files that sweep --shard wrote")
    .addOption(textFlag("--out <file>", "a .csv or .jsonl file for the rows; without it they are printed"))
    .option("--partial", "join what there is, though runs are missing")
    .addOption(jsonFlag())
    .addHelpText("after", examples("merge part-1.csv part-2.csv --out rows.csv"))
    .action(run);
}
