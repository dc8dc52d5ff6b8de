import type { Command } from "commander";
import type { ShowOptions } from "../../api/catalogue.js";
import { InputError } from "../../language/source.js";
import { accuracyFlag, type Flags, jsonFlag, problemFlag, setFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";

function subjectOf(name: string | undefined, { problem, set, accuracy }: Flags): string | ShowOptions {
  if (name !== undefined && problem !== undefined) throw new InputError("show takes a name or --problem, not both");
  if (problem !== undefined) return { problem, set, accuracy };
  if (name === undefined)
    throw new InputError("show needs a name, or --problem", undefined, "See the names with: schemesmith list");
  if (set || accuracy) throw new InputError(`${set ? "--set" : "--accuracy"} goes with --problem`);
  return name;
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const { show } = await import("../../api/catalogue.js");
  const shown = await show(subjectOf(name, flags), { onWarning: warn });
  if (flags.json) printJson(shown);
  else print(shown.text);
}

export function register(program: Command): void {
  program
    .command("show")
    .description("print a declaration, or the scheme composed for a problem")
    .argument("[name]", "a scheme or an operator: a catalogue name or a file")
    .addOption(problemFlag("print the scheme that solve composes for this problem"))
    .addOption(accuracyFlag("the accuracy to compose it for, which decides its orders"))
    .addOption(setFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("show l1-compact", "show --problem problem.yaml --accuracy 1e-8 > mine.yaml"))
    .action(run);
}
