import type { Command } from "commander";
import { countFlag, type Flags, gridFlag, jsonFlag, latexFlag, problemFlag, reportFlag, setFlag } from "../flags.js";
import { examples, print, printJson, warn } from "../output.js";
import { openPage } from "../pages.js";
import { setVerdict } from "../status.js";

interface AuditFlags extends Flags {
  readonly terms?: number;
}

async function run(declaration: string, { problem, grid, set, terms, report, latex, json }: AuditFlags): Promise<void> {
  const page = await openPage(report);
  const { audit } = await import("../../api/audit.js");
  const result = await audit(declaration, { problem, grid, set, terms, onWarning: warn });
  await page?.write(page.html.auditReport(result, { command: page.command }));
  setVerdict(result.passed);
  if (json) printJson(result);
  else if (latex) print((await import("../../report/latex/index.js")).auditLatex(result));
  else if (result.kind === "scheme") print((await import("../../report/text/audit.js")).schemeAuditText(result));
  else print((await import("../../report/text/operator.js")).operatorAuditText(result));
}

export function register(program: Command): void {
  program
    .command("audit")
    .description("derive the truncation error, the order and the stability")
    .argument("<declaration>", "a scheme or an operator: a catalogue name or a file")
    .addOption(problemFlag("put in the values of this problem first"))
    .addOption(gridFlag("the space grid for which to give the largest stable time step, such as x=64"))
    .addOption(setFlag())
    .addOption(countFlag("--terms <count>", "how many powers of each step to give"))
    .addOption(reportFlag())
    .addOption(latexFlag())
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples(
        "audit l1-compact",
        "audit wsgd --terms 3 --latex",
        "audit forward-euler --problem heat.yaml --grid x=64",
      ),
    )
    .action(run);
}
