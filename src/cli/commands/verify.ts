import type { Command } from "commander";
import type { VerifyOptions } from "../../api/types.js";
import { choiceFlag, type Flags, gridFlag, jsonFlag, latexFlag, problemFlag, reportFlag, setFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";
import { openPage } from "../pages.js";
import { stepProgress } from "../progress.js";
import { setVerdict } from "../status.js";

type VerifyFlags = Flags & Pick<VerifyOptions, "manufactured" | "norm" | "over">;

async function run(scheme: string, flags: VerifyFlags): Promise<void> {
  const { problem, manufactured, set, grid, norm, over } = flags;
  const page = await openPage(flags.report);
  const { verify } = await import("../../api/verify.js");
  const result = await verify(scheme, {
    problem,
    manufactured,
    set,
    grid,
    norm,
    over,
    onStep: stepProgress(),
    onWarning: warn,
  });
  await page?.write(page.html.verifyReport(result, { command: page.command }));
  setVerdict(result.passed);
  if (flags.json) printJson({ ...result, code: undefined });
  else if (flags.latex) print((await import("../../report/latex/index.js")).verifyLatex(result));
  else print((await import("../../report/text/verify.js")).verifyText(result));
}

export function register(program: Command): void {
  program
    .command("verify")
    .description("refine each axis, and compare the measured order with the predicted one")
    .argument("<scheme>", "a catalogue name or a file")
    .addOption(problemFlag("measure on this problem: against its exact solution, or else between grids"))
    .option("--manufactured", "measure on a smooth solution made for the purpose, as is done without --problem")
    .addOption(setFlag())
    .addOption(gridFlag("the coarsest grid, such as x=8,t=16"))
    .addOption(choiceFlag("--norm <norm>", "the norm of the error: max (default), l2 or h1", ["max", "l2", "h1"]))
    .addOption(choiceFlag("--over <times>", "take the error at the final (default) or at all steps", ["final", "all"]))
    .addOption(reportFlag())
    .addOption(latexFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("verify l1-compact", "verify mine.yaml --problem problem.yaml --norm l2 --over all"))
    .action(run);
}
