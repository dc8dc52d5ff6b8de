import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { compile, type Solver, sourceOf } from "../compile/index.js";
import { emitTest, type TestedModule } from "../emit/solver-test.js";
import { standaloneModule } from "../emit/standalone.js";
import { openReplacement, type Replacement, writingTo } from "../files/replace.js";
import { InputError } from "../language/source.js";
import { checksOf } from "../study/verify/checks.js";
import { findingsOf } from "../study/verify/findings.js";
import { isMet } from "../study/verify/measure.js";
import { type Study, studyAsGiven, studyManufactured } from "../study/verify/study.js";
import { flawWarnings } from "../study/warnings.js";
import { composedScheme } from "./composed.js";
import { loadProblem, namedScheme } from "./input.js";
import { suggestingSchemes } from "./job.js";
import type { GenerateOptions, GenerateResult, Input } from "./types.js";
import { warningLog } from "./warning-log.js";

const GAUGE = { norm: "max", over: "final" } as const;
const TWIN = "smooth-twin";

/** The texts of the files by their names, and what the user should know of them. */
export interface Generated extends Omit<GenerateResult, "files"> {
  readonly texts: ReadonlyMap<string, string>;
}

const sourceFor = ({ form, accuracy }: Solver): Promise<string> => sourceOf(form, accuracy, true);

/** The same equations and scheme with a smooth solution, if that shows the orders which the problem does not. */
async function smoothTwin({ form }: Solver): Promise<Study | undefined> {
  try {
    const twin = await studyManufactured(form.problem, form.scheme, { ...GAUGE, offGrid: false });
    return isMet(twin) && !twin.isMixed ? twin : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The test, with any module that it needs beside the solver. Its grids are those on which the orders were measured. */
async function testFor(solver: Solver): Promise<{ texts: [string, string][]; warnings: string[] }> {
  const study = await studyAsGiven(solver, { ...GAUGE, offGrid: false });
  const twin = isMet(study) || study.limit?.converges === false ? undefined : await smoothTwin(solver);
  const remedy = twin
    ? `The problem is not smooth enough to show the predicted orders. The test checks them on ${TWIN}.ts, which ` +
      "is the same scheme and equation with a manufactured solution, and holds solver.ts to the orders that it shows."
    : "The test asks for the predicted orders all the same, so it fails.";
  const warnings = isMet(study) ? [] : [...findingsOf(study), remedy];
  const modules: TestedModule[] = [{ path: "./solver.js", title: "the solver", checks: checksOf(study, !!twin) }];
  if (!twin) return { texts: [["solver.test.ts", emitTest(modules, warnings)]], warnings };
  modules.push({ path: `./${TWIN}.js`, title: "its smooth twin", alias: "solveTwin", checks: checksOf(twin, false) });
  const texts: [string, string][] = [
    ["solver.test.ts", emitTest(modules, [...warnings, ...twin.notes])],
    [`${TWIN}.ts`, await sourceFor(twin.solver)],
  ];
  return { texts, warnings };
}

/** What `generate` writes. */
export async function generateTexts(input: Input, options: Omit<GenerateOptions, "out"> = {}): Promise<Generated> {
  const { warnings, warn } = warningLog(options);
  const problem = loadProblem(input, options.set, warn);
  const scheme = namedScheme(problem, options.scheme, warn) ?? composedScheme(problem).scheme;
  const solver = await suggestingSchemes(problem, () => compile(problem, scheme));
  const source = await sourceFor(solver);
  const test = await testFor(solver);
  const texts = new Map([["solver.ts", source], ...test.texts]);
  if (options.standalone) texts.set("solver.mjs", standaloneModule(source));
  [...flawWarnings(solver), ...test.warnings].forEach(warn);
  return { texts, order: solver.accuracy.order, warnings };
}

/** Writes a solver as a TypeScript module, with a vitest file that checks its orders. */
export async function generate(input: Input, options: GenerateOptions): Promise<GenerateResult> {
  const { out } = options;
  if (typeof out !== "string" || out === "") throw new InputError("generate needs a folder to write to, as out");
  const { texts, ...result } = await generateTexts(input, options);
  writingTo(out, () => mkdirSync(out, { recursive: true }));
  // All are written before any takes its place, so that a failure leaves no test beside another's solver.
  const drafts: Replacement[] = [];
  try {
    for (const [name, text] of texts) {
      drafts.push(openReplacement(join(out, name)));
      drafts.at(-1)!.write(text);
      drafts.at(-1)!.seal();
    }
    drafts.forEach((draft) => draft.commit());
  } finally {
    drafts.forEach((draft) => draft.abort());
  }
  return { files: [...texts.keys()].map((name) => join(out, name)), ...result };
}
