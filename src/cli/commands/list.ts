import type { Command } from "commander";
import { type Flags, jsonFlag, problemFlag, setFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";

async function run({ problem, set, json }: Flags): Promise<void> {
  const { list } = await import("../../api/catalogue.js");
  const listing = await list({ problem, set, onWarning: warn });
  if (json) return printJson(listing);
  const { catalogueText, schemesForProblemText } = await import("../../report/text/list.js");
  print(problem === undefined ? catalogueText(listing) : schemesForProblemText(listing));
}

export function register(program: Command): void {
  program
    .command("list")
    .description("list the catalogue, or the schemes that take a problem")
    .addOption(problemFlag("list only the schemes that take this problem"))
    .addOption(setFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("list", "list --problem problem.yaml"))
    .action(run);
}
