import { loadProblem, loadScheme } from "../../src/api/input.js";
import { compile } from "../../src/compile/index.js";
import { sharedNodes } from "../../src/runtime/richardson.js";
import { type Grid, march, type Run, type State } from "../../src/runtime/run.js";
import { normOf } from "../../src/study/verify/norms.js";
import { formulaAtNodes } from "./formula.js";
import { sizeOfError } from "./norms.js";
import type { Numbers, ProblemData, Row, Table } from "./read.js";

export interface Outcome {
  readonly ours: number;
  /** How far ours may lie from the recomputed value. */
  readonly tolerance: number;
}

/** The recomputed values have six digits. */
export const RELATIVE_TOLERANCE = 1e-5;

/** Nodes times steps, which the time for a row roughly follows. */
export const workOf = ({ cost = 1 }: Table, { grid: { x = 0, y = 0, t = 1 }, level = t }: Row): number =>
  cost * (x + 1) * (y + 1) * level;

/** The problem's rectangle as a mesh, with each cell of the grid cut along its falling diagonal. */
function onTriangles(problem: ProblemData, { x: columns = 1, y: rows = 1 }: Grid): ProblemData {
  const { x, y, t } = problem.domain as Record<string, readonly [number, number]>;
  const nodes: number[][] = [];
  const triangles: number[][] = [];
  for (let i = 0; i <= columns; i++) {
    for (let j = 0; j <= rows; j++) {
      const [here, right] = [nodes.length, nodes.length + rows + 1];
      nodes.push([x[0] + ((x[1] - x[0]) * i) / columns, y[0] + ((y[1] - y[0]) * j) / rows]);
      if (i < columns && j < rows) triangles.push([here, right, here + 1], [right, right + 1, here + 1]);
    }
  }
  return { ...problem, domain: { t }, mesh: { nodes, triangles } };
}

async function start(problem: ProblemData, scheme: string, grid: Grid): Promise<Run> {
  return (await compile(loadProblem(problem), loadScheme(scheme))).prepare({ grid });
}

/** The values to compare each level of `run` with. It is asked for rising levels. */
async function referenceFor(
  { scheme, measure: { against } }: Table,
  problem: ProblemData,
  grid: Grid,
  run: Run,
): Promise<(state: State) => Float64Array> {
  if (!against) return ({ time }) => run.exact(time).u;
  if ("formula" in against)
    return ({ time }) => formulaAtNodes(against.formula, problem, run.domain, time, against.terms);
  const other = await start(problem, against.scheme ?? scheme, against.grid ?? grid);
  const places = sharedNodes(run.domain, other.domain);
  let reached = 0;
  return ({ level, steps }) => {
    while (reached < (level * other.times.steps) / steps) other.advance(++reached);
    const { u } = other.fields();
    return Float64Array.from(places, (node) => u[node]);
  };
}

function measuredLevels({ measure: { levels = "final" } }: Table, row: Row, steps: number): [number, number] {
  if (row.level !== undefined) return [row.level, row.level];
  return [levels === "final" ? steps : 0, levels === "all but the last" ? steps - 1 : steps];
}

/** Solves the problem of one row, and measures the error in the way that its table does. */
export async function rerun(table: Table, row: Row): Promise<Outcome> {
  const onBox = { ...table.problem, parameters: { ...(table.problem.parameters as Numbers), ...row.parameters } };
  const [problem, grid] = table.triangles ? [onTriangles(onBox, row.grid), { t: row.grid.t }] : [onBox, row.grid];
  const run = await start(problem, table.scheme, grid);
  const reference = await referenceFor(table, problem, grid, run);
  const [first, last] = measuredLevels(table, row, run.times.steps);
  let [ours, size] = [-Infinity, 0];
  const onStep = (state: State): void => {
    if (state.level < first) return;
    const { domain, time, fields } = state;
    const error = reference(state).map((value, node) => value - fields.u[node]);
    ours = Math.max(ours, sizeOfError({ problem, domain, time, computed: fields.u, error }, table.measure));
    size = Math.max(size, normOf("max", domain, fields.u));
  };
  march(run, 0, last, { onStep });
  // Rounding adds up over the steps, and a second difference magnifies it by the square of the intervals.
  const rounding = Number.EPSILON * size * (last + Math.max(grid.x ?? 0, grid.y ?? 0) ** 2);
  return { ours, tolerance: RELATIVE_TOLERANCE * Math.abs(row.recomputed) + rounding + (table.rounding ?? 0) };
}
