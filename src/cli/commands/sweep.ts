import { realpathSync } from "node:fs";
import type { Command } from "commander";
import { replaceFile } from "../../files/replace.js";
import { InputError } from "../../language/source.js";
import type { Scalar } from "../../language/tree.js";
import { checkShard } from "../../sweep/shard.js";
import type { Shard, SweepDefinition, SweepRow } from "../../sweep/types.js";
import {
  accuracyFlag,
  atFlag,
  countFlag,
  type Flags,
  gridFlag,
  jsonFlag,
  repeatedFlag,
  schemeFlag,
  setFlag,
  singleFlag,
  textFlag,
} from "../flags.js";
import { interruptible } from "../interrupt.js";
import { examples, print, printJson, shellWord, warn } from "../output.js";
import { progressOf } from "../progress.js";
import { slurmScript } from "../slurm-script.js";
import { judgeRows, rowPrinter, tally } from "../sweep-rows.js";

interface SweepFlags extends Flags {
  readonly over?: [name: string, values: string][];
  readonly out?: string;
  readonly retry?: boolean;
  readonly workers?: number;
  readonly shard?: Shard;
  readonly slurm?: string;
  readonly shards?: number;
}

const VALUES = `
Values of --over:
  alpha=0.3,1/2,0.7             a list
  alpha=0.1..0.9:0.2            a range with a step; without one, whole numbers
  alpha=0.1..0.9:n50            a range with a count
  t=16..256:x2                  a range with a factor, here of time steps
  'grid=(x=8,t=16),(x=16,t=64)' whole grids
  scheme=l1-compact,mine.yaml   schemes`;

function readOver({ text, span }: Scalar): [string, string] {
  const cut = text.indexOf("=");
  if (cut > 0) return [text.slice(0, cut).trim(), text.slice(cut + 1)];
  throw new InputError("expected name=values", span, "Write, say, --over alpha=0.3,0.5,0.7.");
}

function readShard({ text, span }: Scalar): Shard {
  const [, index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? [];
  return checkShard({ index: Number(index), count: Number(count) }, span);
}

function definitionOf({ over = [], scheme, set, grid, accuracy, at }: SweepFlags): SweepDefinition {
  const twice = over.find(([name], k) => over.findIndex(([other]) => other === name) < k);
  if (twice) throw new InputError(`the sweep varies ${twice[0]} twice`, undefined, "Part its values with commas.");
  return { over: Object.fromEntries(over), scheme, set, grid, accuracy, at, onWarning: warn };
}

/** The flags that define a sweep, as words for a shell. */
function wordsOf({ over = [], scheme, set = {}, grid = {}, accuracy, at = [], retry }: SweepFlags): string[] {
  const pairs = (values: object): string[] => Object.entries(values).map(([name, value]) => `${name}=${value}`);
  return [
    ...over.map(([name, values]) => `--over=${name}=${values}`),
    ...pairs(set).map((pair) => `--set=${pair}`),
    ...pairs(grid).map((pair) => `--grid=${pair}`),
    ...at.map((point) => `--at=${pairs(point).join(",")}`),
    ...(scheme === undefined ? [] : [`--scheme=${scheme}`]),
    ...(accuracy === undefined ? [] : [`--accuracy=${accuracy}`]),
    ...(retry ? ["--retry"] : []),
  ];
}

async function writeJobScript(problem: string, script: string, flags: SweepFlags): Promise<void> {
  const { out, shards, workers = 1, json } = flags;
  if (out === undefined || shards === undefined)
    throw new InputError("--slurm needs --shards and --out", undefined, "Add, say, --shards 10 --out rows.csv.");
  if (!/\.(sh|sbatch|slurm|job)$/i.test(script))
    throw new InputError(`the name of the job script must end in .sh, .sbatch, .slurm or .job, unlike ${script}`);
  // A mistake is better found now than after hours in the queue.
  const { checkSweep } = await import("../../sweep/check.js");
  const runs = checkSweep(problem, definitionOf(flags), out);
  if (shards > runs) throw new InputError(`${shards} shards are more than the ${runs} runs of the sweep`);
  const program = [process.execPath, ...process.execArgv, realpathSync(process.argv[1])];
  const sweep = [...wordsOf(flags), "--", problem];
  replaceFile(script, slurmScript({ program, sweep, directory: process.cwd(), out, shards, workers }));
  if (json) return printJson({ script, runs, shards });
  const name = shellWord(script);
  print(
    `Wrote ${script}: ${runs} runs in ${shards} shards.\nSubmit it:      sbatch ${name}\nJoin the rows:  sh ${name} merge`,
  );
}

async function run(problem: string, flags: SweepFlags): Promise<void> {
  const { out, retry, workers, shard, slurm, shards, json } = flags;
  if (slurm !== undefined) return writeJobScript(problem, slurm, flags);
  if (shards !== undefined)
    throw new InputError("--shards goes with --slurm", undefined, "For one shard, use --shard k/n.");
  const { sweep } = await import("../../sweep/index.js");
  const printRow = out === undefined && !json ? rowPrinter() : undefined;
  const progress = progressOf("run");
  const onRow = (row: SweepRow, done: number, total: number): void => {
    printRow?.(row);
    progress?.(done, total);
  };
  const options = { ...definitionOf(flags), out, retry, workers, shard, onRow };
  const result = await interruptible((signal) => sweep(problem, { ...options, signal }));
  if (json) printJson(result);
  else if (out !== undefined)
    print(`${out} has ${tally(result.rows)}${result.resumed > 0 ? ` (${result.resumed} from before)` : ""}`);
  judgeRows(result.rows);
}

export function register(program: Command): void {
  program
    .command("sweep")
    .description("solve a problem for many parameters, grids or schemes")
    .argument("<problem>", "a problem file")
    .addOption(repeatedFlag("--over <name=values>", "what to vary; several give every combination", readOver))
    .addOption(schemeFlag())
    .addOption(gridFlag())
    .addOption(accuracyFlag())
    .addOption(setFlag())
    .addOption(atFlag())
    .addOption(textFlag("--out <file>", "a .csv or .jsonl file for the rows; the same command resumes it"))
    .option("--retry", "make the runs again that the file records as failed")
    .addOption(countFlag("--workers <count>", "the number of threads (default: one for each core)"))
    .addOption(singleFlag("--shard <k/n>", "make only the k-th of n shares of the runs; merge joins them", readShard))
    .addOption(textFlag("--slurm <script>", "run nothing, but write a Slurm job array").conflicts("shard"))
    .addOption(countFlag("--shards <count>", "the number of tasks in that array"))
    .addOption(jsonFlag())
    .addHelpText("after", VALUES)
    .addHelpText(
      "after",
      examples(
        "sweep problem.yaml --over alpha=0.1..0.9:0.1 --over t=50,100 --at x=0.5 --out rows.csv",
        "sweep problem.yaml --over alpha=0.1..0.9:n1000 --out rows.csv --slurm job.sh --shards 10",
      ),
    )
    .action(run);
}
