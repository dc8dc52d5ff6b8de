import { statSync } from "node:fs";
import type { Command } from "commander";
import type { SolveOptions, SolveResult } from "../../api/types.js";
import { InputError } from "../../language/source.js";
import type { Scalar } from "../../language/tree.js";
import type { FrameRecorder } from "../../report/html/index.js";
import {
  accuracyFlag,
  atFlag,
  type Flags,
  gridFlag,
  jsonFlag,
  plainFlag,
  positiveFlag,
  reportFlag,
  schemeFlag,
  setFlag,
  singleFlag,
  textFlag,
} from "../flags.js";
import { interruptible } from "../interrupt.js";
import { examples, print, printJson, warn } from "../output.js";
import { openPage } from "../pages.js";
import { stepProgress } from "../progress.js";
import { setVerdict } from "../status.js";

interface SolveFlags extends Flags {
  readonly out?: string;
  readonly times?: Scalar;
  readonly maxSeconds?: number;
  readonly maxBytes?: number;
}

async function readTimes(list: Scalar): Promise<number[]> {
  const { itemsOf, numbersOf } = await import("../../sweep/values.js");
  return itemsOf(list).flatMap((item) => numbersOf(item, "a time").map(({ value }) => value));
}

/** A problem and its data may both be JSON, so a slip of the hand could lose the problem. */
function refuseToReplace(out: string, inputs: readonly (string | undefined)[]): void {
  const identity = (path: string): string | undefined => {
    const status = statSync(path, { throwIfNoEntry: false, bigint: true });
    return status && `${status.dev}:${status.ino}`;
  };
  const target = identity(out);
  if (target && inputs.some((input) => input !== undefined && identity(input) === target))
    throw new InputError(`--out would replace ${out}, which this run reads`, undefined, "Choose another name.");
}

async function solveToFile(
  solve: (options: SolveOptions) => Promise<SolveResult>,
  path: string,
): Promise<[SolveResult, string[]]> {
  const { openDataFile } = await import("../../report/data/index.js");
  return interruptible(async (signal) => {
    const file = openDataFile(path);
    try {
      const result = await solve({ signal, onOutput: file.write });
      file.write(result.solution);
      return [result, file.close()];
    } finally {
      file.abort();
    }
  });
}

/** None where nobody watches, since it is called at every step. */
function stepObserver(progress: SolveOptions["onStep"], recorder?: FrameRecorder): SolveOptions["onStep"] {
  if (!progress) return recorder?.onStep;
  return (state) => {
    progress(state);
    recorder?.onStep(state);
  };
}

async function run(problem: string, flags: SolveFlags): Promise<void> {
  const { scheme, grid, accuracy, maxSeconds, maxBytes, set, at, plain, out } = flags;
  if (flags.times && out === undefined)
    throw new InputError("--times needs --out", undefined, "Name a file for the solution, as in --out u.csv.");
  if (out !== undefined) refuseToReplace(out, [problem, scheme]);
  const times = flags.times && (await readTimes(flags.times));
  const page = await openPage(flags.report);
  const recorder = page?.html.frameRecorder();
  const onStep = stepObserver(stepProgress(), recorder);

  const { solve } = await import("../../api/solve.js");
  const solveWith = (more: SolveOptions): Promise<SolveResult> =>
    solve(problem, {
      scheme,
      grid,
      accuracy,
      maxSeconds,
      maxBytes,
      set,
      at,
      plain,
      times,
      onStep,
      onWarning: warn,
      stability: page !== undefined,
      ...more,
    });
  const [result, files] = out === undefined ? [await solveWith({}), [] as string[]] : await solveToFile(solveWith, out);
  await page?.write(
    page.html.solveReport(result, {
      command: page.command,
      recording: recorder?.recording(),
      stability: result.stability,
    }),
  );
  if (flags.report !== undefined) files.push(flags.report);

  setVerdict(result.accuracy?.reached ?? true);
  if (flags.json) return printJson({ ...result, solution: undefined, code: undefined, files });
  const { solveText } = await import("../../report/text/solve.js");
  print(solveText(result, files));
}

export function register(program: Command): void {
  program
    .command("solve")
    .description("generate a solver for a problem, run it, and report")
    .argument("<problem>", "a problem file")
    .addOption(schemeFlag())
    .addOption(gridFlag())
    .addOption(accuracyFlag())
    .addOption(positiveFlag("--max-seconds <time>", "stop refining after this long (default: 60)"))
    .addOption(positiveFlag("--max-bytes <size>", "stop refining at this much memory (default: 2e9)"))
    .addOption(setFlag())
    .addOption(atFlag())
    .addOption(textFlag("--out <file>", "write the solution as .csv, .json, .npz or .vtk"))
    .addOption(singleFlag("--times <list>", "times for --out besides the last, such as 0.5,1 or 0..2:0.1", (v) => v))
    .addOption(reportFlag())
    .addOption(plainFlag())
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples(
        "solve problem.yaml --accuracy 1e-6 --at x=0.5",
        "solve problem.yaml --scheme l1-compact --grid x=64,t=200 --set alpha=0.3",
        "solve problem.yaml --out u.npz --times 0..1:0.1",
      ),
    )
    .action(run);
}
