import type { Point } from "../api/types.js";
import type { Cell } from "../files/csv-line.js";
import { toDigits } from "../study/digits.js";
import { gridAxes } from "../study/grid.js";
import type { Job, Plan } from "./plan.js";
import type { SweepRow } from "./types.js";
import type { Outcome } from "./worker.js";

type Column = readonly [name: string, cell: (job: Job, outcome: Outcome) => Cell | undefined];

export interface RowMaker {
  readonly columns: readonly string[];
  rowOf(job: Job, outcome: Outcome): SweepRow;
}

const pointText = (point: Point): string =>
  (["x", "y"] as const).flatMap((axis) => (point[axis] === undefined ? [] : `${axis}=${point[axis]}`)).join(" ");

/** A row is one line, so that a torn one can be told from a whole one. A line without a stop gains a semicolon. */
const oneLine = (text: string): string =>
  text
    .trim()
    .replace(/(?<=[^\s.,:;?])\n/g, "; ")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

function statusOf({ result }: Outcome): SweepRow["status"] {
  return !result ? "failed" : result.accuracy?.reached === false ? "inaccurate" : "ok";
}

function valueColumns({ problem, definition }: Plan): Column[] {
  const fields = problem.fields.map(({ name }) => name);
  if (problem.axes.length === 0) return fields.map((field) => [field, (_, { result }) => result?.values[0][field]]);
  return [
    ...(definition.at ?? []).flatMap((point, k) =>
      fields.map((field): Column => [`${field}(${pointText(point)})`, (_, { result }) => result?.values[k][field]]),
    ),
    ...fields.map((field): Column => [`max|${field}|`, (_, { result }) => result?.largest[field]]),
  ];
}

export function rowMaker(plan: Plan, stamp: string): RowMaker {
  const first: Column[] = [
    ["run", (job) => job.run],
    ["status", (_, outcome) => statusOf(outcome)],
    ["scheme", (job, { result }) => job.schemeLabel || result?.scheme],
    ...gridAxes(plan.problem).map((axis): Column => [
      `n${axis}`,
      (job, { result }) => (result?.grid ?? job.options.grid)?.[axis],
    ]),
  ];
  // Refinement and swept parameters may both change the triangulation.
  if (plan.problem.mesh) first.push(["nodes", (_, { result }) => result?.nodes]);
  const last: Column[] = [
    ["error", (_, { result }) => result?.errors?.max],
    ["estimate", (_, { result }) => result?.accuracy?.estimate],
    ["seconds", (_, { result }) => result && toDigits(result.seconds.solve)],
    ["message", (_, { message }) => oneLine(message) || null],
    ["sweep", () => stamp],
  ];
  const taken = new Set([...first, ...last].map(([name]) => name));
  const parameters = plan.parameters.map((name, k): Column => [name, (job) => job.parameters[k]]);
  const named = [...parameters, ...valueColumns(plan)].map(([name, cell]): Column => {
    while (taken.has(name)) name += "_";
    taken.add(name);
    return [name, cell];
  });
  const columns = [...first, ...named, ...last];
  const storable = (cell: Cell = null): Cell =>
    typeof cell === "number" ? (Number.isFinite(cell) ? cell + 0 : null) : cell;
  return {
    columns: columns.map(([name]) => name),
    rowOf: (job, outcome) =>
      Object.fromEntries(columns.map(([name, cell]) => [name, storable(cell(job, outcome))])) as SweepRow,
  };
}

export const inOrder = (rows: Iterable<SweepRow>): SweepRow[] => [...rows].sort((a, b) => a.run - b.run);
