import type { Command } from "commander";
import { countFlag, type Flags, jsonFlag, latexFlag, setFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";

interface WeightsFlags extends Flags {
  readonly count?: number;
}

async function run(operator: string, { set, count, latex, json }: WeightsFlags): Promise<void> {
  const { weights } = await import("../../api/weights.js");
  const result = await weights(operator, { set, count, onWarning: warn });
  if (json) printJson(result);
  else if (latex) print((await import("../../report/latex/index.js")).weightsLatex(result));
  else print((await import("../../report/text/operator.js")).weightsText(result));
}

export function register(program: Command): void {
  program
    .command("weights")
    .description("give the weights of an operator for h = 1, and their recurrence")
    .argument("<operator>", "a catalogue name or a file")
    .addOption(setFlag())
    .addOption(countFlag("--count <count>", "how many weights, from offset 0 outwards"))
    .addOption(latexFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("weights five-point", "weights wsgd --set alpha=3/2 --count 10"))
    .action(run);
}
