import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadProblem, loadScheme } from "../../src/api/input.js";
import { compile } from "../../src/compile/index.js";
import { type Grid, solve } from "../../src/index.js";
import { packageFile } from "../../src/package-files.js";
import { largestDifference } from "../../src/runtime/run.js";

/** The values come from separate programs, one for each scheme, that share no code with the compiler. */
interface Case {
  readonly id: string;
  readonly scheme: string;
  readonly problem: Record<string, unknown>;
  readonly grid: Grid;
  readonly values: readonly Record<string, number>[];
  readonly tolerance: number;
  readonly maxError?: number;
  readonly order?: Record<string, number>;
}

const folder = packageFile("test/cases/schemes");
const cases = readdirSync(folder).flatMap((file): Case[] => JSON.parse(readFileSync(`${folder}/${file}`, "utf8")));

describe.each(cases)("$id", ({ scheme, problem, grid, values, tolerance, maxError, order }) => {
  const at = values.flatMap(({ x, y }) => (x === undefined ? [] : [{ x, y }]));

  it("gives the reference values", async () => {
    const fast = await solve(problem, { scheme, grid, at });
    values.forEach((wanted, k) => {
      for (const [name, value] of Object.entries(wanted))
        expect(Math.abs(fast.values[k][name] - value), `${name} at point ${k}`).toBeLessThanOrEqual(tolerance);
    });
    if (maxError !== undefined)
      expect(Math.abs(fast.errors!.max - maxError)).toBeLessThanOrEqual(tolerance + 1e-5 * maxError);
  });

  it("gives the same values to rounding without the fast algorithms", async () => {
    // Plain elimination over a whole rectangle is slow on fine grids.
    const modest = grid.y ? { ...grid, x: Math.min(grid.x!, 32), y: Math.min(grid.y, 32) } : grid;
    const fast = await solve(problem, { scheme, grid: modest });
    const plain = await solve(problem, { scheme, grid: modest, plain: true });
    for (const [name, field] of Object.entries(plain.solution.fields)) {
      const size = field.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
      expect(largestDifference(field, fast.solution.fields[name]), name).toBeLessThanOrEqual(1e-10 * size);
    }
  });

  if (order)
    it("has the reference orders", async () => {
      const { orderValue } = await compile(loadProblem(problem), loadScheme(scheme)).then(({ accuracy }) => accuracy);
      const wanted = Object.entries(order).map(([axis, value]) => [axis, expect.closeTo(value, 6)]);
      expect(orderValue).toMatchObject(Object.fromEntries(wanted));
    });
});
