import type { Command } from "commander";
import { type Flags, jsonFlag, schemeFlag, setFlag, textFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";

interface GenerateFlags extends Flags {
  readonly out: string;
  readonly standalone?: boolean;
}

async function run(problem: string, { scheme, set, out, standalone, json }: GenerateFlags): Promise<void> {
  const { generate } = await import("../../api/generate.js");
  const result = await generate(problem, { scheme, set, out, standalone, onWarning: warn });
  if (json) return printJson(result);
  const { generateText } = await import("../../report/text/generate.js");
  print(generateText(result));
}

export function register(program: Command): void {
  program
    .command("generate")
    .description("write a solver as a TypeScript module, with a test of its orders")
    .argument("<problem>", "a problem file")
    .addOption(schemeFlag())
    .addOption(setFlag())
    .addOption(textFlag("--out <folder>", "where to write the files").makeOptionMandatory())
    .option("--standalone", "also write one JavaScript module that needs nothing installed")
    .addOption(jsonFlag())
    .addHelpText("after", examples("generate problem.yaml --scheme l1-compact --out solver"))
    .action(run);
}
