import { render } from "./module.js";

interface Check {
  readonly title: string;
  readonly grids: readonly object[];
  readonly sizes: "errors" | "differences";
  readonly leastOrder?: number;
  readonly largest?: number;
}

/** A module beside the test, and what is asserted of it. */
export interface TestedModule {
  readonly path: string;
  readonly title: string;
  /** The name under which its `solve` is imported, if that is taken. */
  readonly alias?: string;
  readonly checks: readonly Check[];
}

const wrapped = (text: string): string[] => text.match(/\S.{0,112}(?=\s|$)|\S+/g) ?? [];

const entries = (grid: object): string =>
  Object.entries(grid)
    .map(([axis, count]) => `${axis}: ${count}`)
    .join(", ");

/** The vitest file that goes with generated solvers. */
export function emitTest(tested: readonly TestedModule[], notes: readonly string[]): string {
  const checks = tested.flatMap((module) => module.checks);
  const modules = tested
    .filter((module) => module.checks.length > 0)
    .map((module) => ({
      ...module,
      checks: module.checks.map((check) => ({
        ...check,
        solve: module.alias ?? "solve",
        grids: check.grids.map(entries),
        largest: check.largest?.toExponential(),
      })),
    }));
  return render("solver-test", {
    notes: notes.map(wrapped),
    modules,
    usesExact: checks.some(({ sizes }) => sizes === "errors"),
    usesDifferences: checks.some(({ sizes }) => sizes === "differences"),
    usesOrder: checks.some(({ leastOrder }) => leastOrder !== undefined),
  });
}
