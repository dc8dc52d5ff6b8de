import { add, call, div, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { decimal, has, HT, N, PI, sym, T, wholeValue, X, Y, ZERO } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import { replace } from "../algebra/rewrite.js";
import { demandOf } from "../language/condition.js";
import { MESH_VARIABLE } from "../language/read-layout.js";
import { allEquations, type Form, rememberedUnknowns, type Unknown } from "../lower/form.js";
import { Builder, Extent } from "./builder.js";
import { withoutImplied } from "./conditions.js";
import type { Context, Orders } from "./context.js";
import { Geometry } from "./geometry.js";
import { Loops } from "./loops.js";
import { Memories } from "./memories.js";
import {
  convolutionProcedure,
  exactProcedure,
  historyProcedure,
  interpolantProcedure,
  levelProcedure,
  openProcedure,
  stepProcedure,
} from "./procedures.js";
import { instance, invoke, lambda, literal, member, method, named, option, perform, runtime } from "./program.js";
import type { Procedure, Program, Statement } from "./program.js";
import { withoutUnused } from "./prune.js";
import { pointwise } from "./reads.js";
import { initialValue, isSmoothed } from "./stages.js";
import { depthOf } from "./storage.js";

/** The arrays over the nodes that the solvers of the runtime may allocate, for each unknown and stage. */
const SOLVER_ARRAYS = 16;

function declareTimes({ problem, time }: Form, builder: Builder, grid: Sym): Sym {
  const [start, end] = problem.ranges.t;
  const s = sym("%s#mesh");
  const grading = time.mesh
    ? [{ shape: lambda([s], replace(time.mesh.shape, MESH_VARIABLE, s)), restarts: time.mesh.restarts }]
    : [];
  const times = builder.define("times", runtime("timeMesh", start, end, member(grid, "t"), ...grading));
  if (!time.mesh)
    builder.setup.add({
      kind: "define",
      name: builder.bind(HT, builder.setup, Extent.Scalar, "ht"),
      value: div(sub(end, start), member(times, "steps")),
    });
  return times;
}

/** Checks the conditions that the parameters and the steps decide. The others were sampled when the scheme was matched. */
function checkConditions({ form, builder }: Context): void {
  const isDecided = (e: Expr): boolean =>
    !has(e, T, X, Y, N) && [...e.symbols].every((name) => name === PI.name || builder.hints.has(sym(name)));
  for (const condition of withoutImplied(form.conditions)) {
    const { test, mentions } = condition;
    if (test.kind === "number" || !isDecided(test)) continue;
    const quoted = mentions.filter(([, value]) => isDecided(value));
    builder.setup.add(
      perform(runtime("requireThat", call("holds", test), demandOf(condition, form.scheme.name), quoted)),
    );
  }
}

/** Declares the levels of an unknown, and gives the procedure for its history if that may be read. */
function declareLevels(unknown: Unknown, context: Context): Procedure[] {
  const { builder, geometry, form, times, levels } = context;
  const { symbol, approximates } = unknown;
  const isRemembered = rememberedUnknowns(allEquations(form)).has(symbol.name);
  const history = unknown.history && isRemembered ? historyProcedure(unknown, context) : undefined;
  const options = {
    name: (form.problem.fields.find((field) => has(approximates, field)) ?? symbol).name,
    size: geometry.size,
    times,
    depth: depthOf(symbol, context),
    nodes: form.time.isBlock ? form.time.nodes : undefined,
    history: history?.name,
  };
  levels.set(symbol, builder.create(`${plainName(symbol.name)}Levels`, instance("Levels", options)));
  return history ? [history] : [];
}

/** The procedures that compute a level, and the statement that chooses among them. */
function planSteps(memories: Memories, context: Context): [Procedure[], Statement] {
  const { form, loops } = context;
  const starts = form.start.map(({ step }) =>
    stepProcedure("start", "Computes one of the first levels.", step, memories, context),
  );
  const step = stepProcedure("step", "Computes level n.", form.stepWithEdges ?? form.step, memories, context);
  const choice = form.start.reduceRight(
    (otherwise: Statement, { until }, k): Statement => {
      const last = until.kind === "number" ? until : loops.scalar(add(pointwise(until, context), decimal(1e-6)));
      return {
        kind: "if",
        test: call("<=", N, last),
        body: [perform(invoke(starts[k].name, N))],
        otherwise: [otherwise],
      };
    },
    perform(invoke(step.name, N)),
  );
  return [[...starts, step], choice];
}

/** Turns the discrete form into a program. */
export function plan(form: Form, orders: Orders): Program {
  const { problem, unknowns, time } = form;
  const builder = new Builder();
  const parameters = [...problem.parameters.keys()].map(
    (name) => [name.name, builder.bind(name, builder.setup, Extent.Scalar, name.name)] as const,
  );
  const grid = builder.fresh("counts");
  const isPeriodic = problem.axes.map((_, a) => unknowns[0].sides[2 * a]?.kind === "periodic");
  const geometry = new Geometry(builder, problem, grid, isPeriodic);
  const times = declareTimes(form, builder, grid);
  const loops = new Loops(builder, geometry, form.names);
  const context: Context = {
    form,
    orders,
    builder,
    geometry,
    loops,
    times,
    levels: new Map(),
    methods: [],
    leadWeights: new Set(),
  };
  openProcedure(context, N);
  checkConditions(context);

  const histories = unknowns.flatMap((unknown) => declareLevels(unknown, context));
  const memories = new Memories(context);
  const [steps, choice] = planSteps(memories, context);
  const remember = memories.convolutions.size > 0 ? [convolutionProcedure(memories, context)] : [];
  const pieces =
    memories.interpolants.size > 0
      ? (["start", "push"] as const).map((action) => interpolantProcedure(action, memories, context))
      : [];
  const afterStep = [...remember, ...pieces.slice(1)].map(({ name }) => perform(invoke(name, N)));
  const whole = [...memories.prepare(), choice, ...afterStep];
  const isBare = whole.length === 1 && steps.length === 1;
  const advance = isBare ? steps[0] : levelProcedure("advance", "Takes step n.", whole, context);
  const exact = exactProcedure(context);

  const levelsOf = (unknown: Expr): Sym => context.levels.get(unknown)!;
  const earliest = Math.min(0, ...[...memories.convolutions.keys()].map(({ args }) => wholeValue(args[2])!));
  const begin = [
    ...unknowns.map(({ symbol }) =>
      method(
        method(levelsOf(symbol), "open", 0),
        "set",
        loops.array(initialValue(symbol, context), Extent.Nodes, "initial"),
      ),
    ),
    ...problem.fields
      .filter((field) => isSmoothed(field, form))
      .map((field) =>
        method(levelsOf(field), "showAtStart", loops.array(initialValue(field, context, true), Extent.Nodes, "given")),
      ),
    ...problem.fields.map((field) => method(levelsOf(field), "check", 0)),
    ...remember.flatMap(({ name }) => Array.from({ length: 1 - earliest }, (_, k) => invoke(name, earliest + k))),
    ...pieces.slice(0, 1).map(({ name }) => invoke(name, ZERO)),
  ].map(perform);
  const stage = sym("%stage#block");
  const result = literal({
    domain: geometry.domain,
    times,
    advance: advance.name,
    fields: lambda([], named(problem.fields.map((field) => [field.name, method(levelsOf(field), "latest")]))),
    block: time.isBlock
      ? {
          nodes: time.nodes,
          stage: lambda(
            [stage],
            named(problem.fields.map((field) => [field.name, method(levelsOf(field), "latest", stage)])),
          ),
        }
      : undefined,
    exact: exact.name,
    methods: lambda(
      [],
      runtime(
        "describeMethods",
        context.methods.map(({ label, kind, choice }) => [label, choice ?? kind]),
      ),
    ),
    errorPowers: orders.errorPowers,
  });
  const arrays = geometry.arrayCount + SOLVER_ARRAYS * unknowns.length * time.nodes.length;
  const checked = runtime("checkedGrid", option("grid"), [...(problem.mesh ? [] : problem.axes), "t"], arrays);
  return withoutUnused({
    hints: builder.hints,
    parameters,
    outline: [...new Set(context.methods.map(({ label, kind }) => `${label}: ${kind}`))],
    setup: [{ kind: "define", name: grid, value: checked }, ...builder.setup.statements],
    procedures: [...histories, ...steps, ...remember, ...pieces, ...(isBare ? [] : [advance]), exact],
    begin,
    result,
  });
}
