import { withinBudget } from "../algebra/budget.js";
import type { Accuracy } from "../analysis/truncation/index.js";
import { located } from "../language/elaborate.js";
import { LIMITS } from "../language/limits.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import type { Form } from "../lower/form.js";
import { lower } from "../lower/lower.js";
import * as runtime from "../runtime/index.js";
import { cached } from "./cache.js";
import { digestOf } from "./digest.js";
import { problemSummary, schemeSummary } from "./summaries.js";

/** A problem and a scheme, compiled. */
export interface Solver {
  readonly form: Form;
  readonly accuracy: Accuracy;
  /** The TypeScript that `prepare` runs. */
  readonly code: string;
  /** Sets up a run with the problem's parameters and mesh. */
  prepare(setup: Pick<runtime.Setup, "grid" | "plain" | "mesh">): runtime.Run;
}

type Prepare = (setup: runtime.Setup) => runtime.Run;

const loaded = new Map<string, Prepare>();

/** Nodes times steps, from which on a run repays the compilation of its own copy of the solver. */
const LONG_RUN = 1e7;
let copies = 0;

function evaluate(script: string): Prepare {
  const exports = {} as { prepare: Prepare };
  // V8 would share the feedback of equal texts.
  new Function("exports", "require", `${script}\n// ${copies++}`)(exports, () => runtime);
  return exports.prepare;
}

/** V8 builds the arrays of a run into its loops only while `prepare` has been called once, so a long run gets a copy. */
function load(key: string, script: string, { t = 1, x = 1, y = 1 }: runtime.Grid): Prepare {
  if (t * x * y >= LONG_RUN) return evaluate(script);
  if (!loaded.has(key)) loaded.set(key, evaluate(script));
  return loaded.get(key)!;
}

/** All that the code depends on. The values of the parameters, and the mesh, are given to it when it runs. */
function structureOf(form: Form): unknown {
  const { name, title, equations } = problemSummary(form.problem);
  const { parameters, mesh, axes, ranges, data } = form.problem;
  const problem = [name, title, equations, [...parameters.keys()], mesh !== undefined, axes, ranges, data];
  return { ...form, values: undefined, problem, scheme: [form.scheme, form.scheme.source.text] };
}

/**
 * The TypeScript of a solver: form → program → text. With `standsAlone` it holds the problem's parameter values and
 * mesh as defaults.
 */
export async function sourceOf(form: Form, accuracy: Accuracy, standsAlone: boolean): Promise<string> {
  const [{ plan }, { emitModule }, { headerOf, ordersOf }] = await Promise.all([
    import("../plan/plan.js"),
    import("../emit/module.js"),
    import("./header.js"),
  ]);
  const { problem, scheme, values } = form;
  const { mesh } = problem;
  const fallback = standsAlone && mesh ? { x: [...mesh.x], y: [...mesh.y], triangles: [...mesh.triangles] } : undefined;
  return located(scheme.step[0].span, () => {
    const program = withinBudget(LIMITS.planningWork, () => plan(form, ordersOf(form, accuracy)));
    return emitModule(program, {
      header: headerOf(problemSummary(problem), schemeSummary(scheme), accuracy, program.outline),
      defaults: standsAlone ? values : undefined,
      mesh: mesh && { fallback },
      refinements: scheme.refinements,
    });
  });
}

/**
 * problem + scheme → discrete form → its accuracy, and a solver. Both are cached by content. `derived` is the accuracy,
 * where it has been derived for a problem that differs in its data only.
 */
export async function compile(problem: Problem, scheme: Scheme, derived?: Accuracy): Promise<Solver> {
  const form = lower(problem, scheme);
  const structure = digestOf(structureOf(form));
  const accuracy =
    derived ??
    (await cached(`accuracy-${digestOf([structure, problem.parameters])}`, async () =>
      (await import("../analysis/truncation/index.js")).accuracyOf(form),
    ));
  const key = `solver-${digestOf([structure, accuracy.generalOrder, accuracy.boundaryOrder, accuracy.errorPowers])}`;
  const { code, script } = await cached(key, async () => {
    const source = await sourceOf(form, accuracy, false);
    return { code: source, script: (await import("../emit/module.js")).toJavaScript(source, "commonjs") };
  });
  const parameters = Object.fromEntries(form.values);
  return {
    form,
    accuracy,
    code,
    prepare: (setup) => load(key, script, setup.grid)({ mesh: problem.mesh, ...setup, parameters }),
  };
}
