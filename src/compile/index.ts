import { withinBudget } from "../algebra/budget.js";
import type { Accuracy } from "../analysis/truncation/index.js";
import { located } from "../language/elaborate.js";
import { LIMITS } from "../language/limits.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import type { Form } from "../lower/form.js";
import { lower } from "../lower/lower.js";
import { cached } from "./cache.js";
import { digestOf } from "./digest.js";
import { type Module, type Runnable, runnable } from "./runnable.js";
import { problemSummary, schemeSummary } from "./summaries.js";

/** A problem and a scheme, compiled. */
export interface Solver extends Runnable {
  readonly form: Form;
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
  const module = await cached(key, async (): Promise<Module> => {
    const source = await sourceOf(form, accuracy, false);
    return { code: source, script: (await import("../emit/module.js")).toJavaScript(source, "commonjs") };
  });
  const parameters = Object.fromEntries(form.values);
  return { form, ...runnable({ key, accuracy, parameters, mesh: problem.mesh }, module) };
}
