import type { Command } from "commander";
import { checkWritable, replaceFile } from "../../files/replace.js";
import { readGrid, readNumber } from "../../language/settings.js";
import type { Grid } from "../../runtime/run.js";
import { itemsOf } from "../../sweep/values.js";
import { countFlag, type Flags, gridFlag, jsonFlag, repeatedFlag, reportFlag, setFlag, singleFlag } from "../flags.js";
import { commandLine, examples, print, printJson, warn } from "../output.js";
import { stepProgress } from "../progress.js";

interface CompareFlags extends Omit<Flags, "scheme"> {
  readonly scheme?: string[][];
  readonly refine?: Grid;
  readonly levels?: number;
  readonly maxSeconds?: number;
}

async function run(
  problem: string,
  { scheme, grid, refine, set, levels, maxSeconds, report, json }: CompareFlags,
): Promise<void> {
  if (report !== undefined) checkWritable(report);
  const { compare } = await import("../../api/compare.js");
  const onStep = stepProgress();
  const result = await compare(problem, {
    schemes: scheme?.flat(),
    grid,
    refine,
    set,
    levels,
    maxSeconds,
    onStep,
    onWarning: warn,
  });
  if (json) printJson(result);
  else print((await import("../../report/text/compare.js")).compareText(result));
  if (report === undefined) return;
  const { compareReport } = await import("../../report/html/index.js");
  replaceFile(report, compareReport(result, { command: commandLine() }));
}

export function register(program: Command): void {
  const schemes = "schemes to compare, parted by commas (repeatable); by default, all in the catalogue that fit";
  program
    .command("compare")
    .description("run several schemes on one problem, and give the error against the cost")
    .argument("<problem>", "a problem file")
    .addOption(repeatedFlag("--scheme <schemes>", schemes, (list) => itemsOf(list).map(({ text }) => text.trim())))
    .addOption(gridFlag("the coarsest grid, such as x=8,t=16"))
    .addOption(singleFlag("--refine <factors>", "from one grid to the next, such as x=2,t=4 (default: 2)", readGrid))
    .addOption(countFlag("--levels <count>", "how many grids (default: 4)"))
    .addOption(
      singleFlag("--max-seconds <seconds>", "skip runs expected to take longer (default: 10)", (value) =>
        readNumber(value, "--max-seconds"),
      ),
    )
    .addOption(setFlag())
    .addOption(reportFlag())
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples(
        "compare problem.yaml",
        "compare problem.yaml --scheme l1-compact,l1-quasi-compact --report compare.html",
      ),
    )
    .action(run);
}
