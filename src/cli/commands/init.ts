import { readFileSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { Argument, type Command } from "commander";
import { InputError } from "../../language/source.js";
import { packageFile } from "../../package-files.js";
import { type Flags, jsonFlag } from "../flags.js";
import { examples, print, printJson, shellWord } from "../output.js";

const NEXT_COMMANDS = {
  problem: (file: string) => [`solve ${file} --at x=0.5`, `list --problem ${file}`],
  scheme: (file: string) => [`audit ${file}`, `verify ${file}`],
  operator: (file: string) => [`audit ${file}`, `weights ${file} --set alpha=1.5`],
};

type Kind = keyof typeof NEXT_COMMANDS;

async function run(kind: Kind, given: string | undefined, { json }: Flags): Promise<void> {
  const file = given ?? `${kind}.yaml`;
  if (!/^\.ya?ml$/i.test(extname(file))) throw new InputError(`a starter is YAML, so ${file} must end in .yaml`);
  const { writingTo } = await import("../../files/replace.js");
  const starter = readFileSync(packageFile(`templates/starters/${kind}.yaml`));
  writingTo(file, () => {
    try {
      writeFileSync(file, starter, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      throw new InputError(
        `${file} exists already`,
        undefined,
        `Name another file: schemesmith init ${kind} NAME.yaml`,
      );
    }
  });
  if (json) return printJson({ files: [file] });
  const next = NEXT_COMMANDS[kind](shellWord(file)).map((command) => `  schemesmith ${command}`);
  print([`Wrote ${file}. Try:`, ...next].join("\n"));
}

export function register(program: Command): void {
  program
    .command("init")
    .description("write a starter file to edit")
    .addArgument(new Argument("[kind]", "what to start").choices(Object.keys(NEXT_COMMANDS)).default("problem"))
    .argument("[file]", "where to write it, if not to <kind>.yaml; a file that exists is left alone")
    .addOption(jsonFlag())
    .addHelpText("after", examples("init problem", "init scheme mine.yaml"))
    .action(run);
}
