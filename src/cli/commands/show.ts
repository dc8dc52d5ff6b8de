import type { Command } from "commander";
import { type Flags, jsonFlag } from "../flags.js";
import { examples, print, printJson } from "../output.js";

async function run(name: string, { json }: Flags): Promise<void> {
  const { show } = await import("../../api/catalogue.js");
  const shown = await show(name);
  if (json) printJson(shown);
  else print(shown.text);
}

export function register(program: Command): void {
  program
    .command("show")
    .description("print the declaration of a scheme or an operator")
    .argument("<name>", "a catalogue name or a file")
    .addOption(jsonFlag())
    .addHelpText("after", examples("show l1-compact > mine.yaml"))
    .action(run);
}
