import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { format } from "../algebra/format.js";
import { checkGridAxes } from "../api/grid-axes.js";
import { loadProblem, loadScheme, namedScheme } from "../api/input.js";
import type { Input, SolveOptions } from "../api/types.js";
import { warningLog } from "../api/warning-log.js";
import { parameterValues, type Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import { normaliseName } from "../language/tokens.js";
import type { Grid } from "../runtime/run.js";
import { gridAxes } from "../study/grid.js";
import { type Dimension, readDimensions } from "./dimensions.js";
import type { SweepDefinition } from "./types.js";

const MOST_RUNS = 1_000_000;

/** Plain data, as it passes to another thread. */
export interface Job {
  readonly run: number;
  readonly problem: Input;
  readonly options: Pick<SolveOptions, "scheme" | "set" | "grid" | "accuracy" | "at">;
  /** The values of the swept parameters, in their order. */
  readonly parameters: readonly number[];
  /** Jobs with the same label can share a solver. Empty for a scheme that is composed. */
  readonly schemeLabel: string;
}

export interface Plan {
  readonly problem: Problem;
  readonly definition: SweepDefinition;
  readonly parameters: readonly string[];
  readonly runs: number;
  /** The same for any two plans that give the same rows, wherever their files are kept. */
  readonly fingerprint: string;
  job(run: number): Job;
  /** Each run reads the files anew, so one that is edited on the way would mix two sweeps. */
  checkUnchanged(): void;
}

const schemeContent = (scheme: Scheme | undefined): unknown =>
  scheme && [
    scheme.label,
    scheme.source.text,
    // These may come from imported files.
    [...scheme.operators.values()].map((operator) => operator.kind === "generating" && format(operator.generating)),
  ];

function checkDefinition(
  problem: Problem,
  dimensions: Dimension[],
  { set = {}, scheme, grid, accuracy, at }: SweepDefinition,
): void {
  const fixed = Object.keys(set).map(normaliseName);
  for (const { name, kind } of dimensions) {
    if (kind === "scheme" ? scheme !== undefined : kind === "parameter" && fixed.includes(name))
      throw new InputError(`${name} is both given and swept`, undefined, "Keep one of the two.");
  }
  const swept = dimensions.flatMap(({ kind, values }) => (kind === "grid" ? [values[0]] : []));
  checkGridAxes(problem, [grid ?? {}, ...swept]);
  const first: Grid | undefined = swept.length > 0 ? Object.assign({}, problem.defaults.grid, grid, ...swept) : grid;
  const missing = first && accuracy === undefined && gridAxes(problem).find((axis) => first[axis] === undefined);
  if (missing)
    throw new InputError(
      `the grid lacks ${missing}`,
      undefined,
      `Give ${missing} with --grid or --over, or add --accuracy.`,
    );
  if (at?.some((point) => Object.keys(point).sort().join() !== problem.axes.join()))
    throw new InputError(`a point of ${problem.name} has ${problem.axes.join(" and ") || "no coordinates"}`);
}

export function planSweep(input: Input, definition: SweepDefinition): Plan {
  const { set = {}, accuracy, at } = definition;
  const { warn } = warningLog(definition);
  const problem = loadProblem(input, set, warn);
  const dimensions = readDimensions(problem, definition.over);
  checkDefinition(problem, dimensions, definition);
  const runs = dimensions.reduce((product, { values }) => product * values.length, 1);
  if (runs > MOST_RUNS) throw new InputError(`the sweep has ${runs} runs, more than the limit of ${MOST_RUNS}`);

  const swept = dimensions.find((dimension) => dimension.kind === "scheme")?.values;
  const schemes = swept?.map((scheme) => loadScheme(scheme, warn)) ?? [namedScheme(problem, definition.scheme, warn)];
  const content = [
    problem.span?.source.text,
    problem.mesh,
    [...parameterValues(problem)],
    schemes.map(schemeContent),
    dimensions.map(({ name, kind, values }) => [name, kind === "scheme" ? values.length : values]),
    [gridAxes(problem).map((axis) => definition.grid?.[axis]), accuracy, at?.map(({ x, y }) => [x, y])],
  ];
  const fingerprint = createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 12);

  const files = [problem.name, ...schemes.flatMap((scheme) => scheme?.source.name ?? [])];
  const stamps = (): string => files.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs).join();
  let known = stamps();
  return {
    problem,
    definition,
    parameters: dimensions.filter(({ kind }) => kind === "parameter").map(({ name }) => name),
    runs,
    fingerprint,
    job(run) {
      const [settings, parameters] = [Object.entries(set), [] as number[]];
      let [{ scheme, grid }, schemeLabel, stride] = [definition, schemes[0]?.label ?? "", runs];
      for (const { name, kind, values } of dimensions) {
        stride /= values.length;
        const k = Math.floor((run - 1) / stride) % values.length;
        if (kind === "grid") grid = { ...problem.defaults.grid, ...grid, ...values[k] };
        else if (kind === "scheme") [scheme, schemeLabel] = [values[k], schemes[k]!.label];
        else {
          settings.push([name, values[k].setting]);
          parameters.push(values[k].value);
        }
      }
      const options = { scheme, grid, set: Object.fromEntries(settings), accuracy, at };
      return { run, problem: input, options, parameters, schemeLabel };
    },
    checkUnchanged() {
      const now = stamps();
      if (now !== known && planSweep(input, { ...definition, onWarning: undefined }).fingerprint !== fingerprint)
        throw new InputError("the problem or a scheme was edited during the sweep", undefined, "Undo that to resume.");
      known = now;
    },
  };
}
