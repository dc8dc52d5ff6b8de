import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { readPapers, type Row, type Table, TABLES_FOLDER } from "../../scripts/tables/read.js";
import { rerun, workOf } from "../../scripts/tables/rerun.js";
import { packageFile } from "../../src/package-files.js";

const cheapestRow = (table: Table): Row => table.rows.toSorted((a, b) => workOf(table, a) - workOf(table, b))[0];
const leastWork = (table: Table): number => workOf(table, cheapestRow(table));

/** Of each paper, the cheapest table for each pair of a scheme and a way to measure. */
const samples = readPapers().flatMap(({ tables }) => {
  const dearestFirst = tables.toSorted((a, b) => leastWork(b) - leastWork(a));
  const kindOf = ({ scheme, measure }: Table): string => `${scheme.split("(")[0]} ${measure.norm}`;
  return [...new Map(dearestFirst.map((table) => [kindOf(table), table])).values()];
});

it.each(samples)("the cheapest row of $id comes out as recomputed", async (table) => {
  const row = cheapestRow(table);
  const { ours, tolerance } = await rerun(table, row);
  expect(Math.abs(ours - row.recomputed)).toBeLessThanOrEqual(tolerance);
  expect(tolerance).toBeLessThan(0.01 * row.recomputed);
});

describe("npm run tables", () => {
  const folder = mkdtempSync(join(tmpdir(), "tables-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const original = readFileSync(join(TABLES_FOLDER, "gu-variable-coefficient.yaml"), "utf8");

  function run(text: string, pattern: string): { status: number | null; stdout: string } {
    writeFileSync(join(folder, "paper.yaml"), text);
    const args = ["--import", "tsx", "scripts/tables/main.ts", "--folder", folder, "--work", "2000", pattern];
    return spawnSync(process.execPath, args, { cwd: packageFile("."), encoding: "utf8" });
  }

  it("prints the three values side by side, and counts what it skips", () => {
    const { status, stdout } = run(original, "table-2");
    expect(stdout).toMatch(/x=10,t=100 +5\.22000e-8 +5\.21971e-8 +5\.21971e-8\n/);
    expect(stdout).toContain("3 too large");
    expect(status).toBe(0);
  });

  it("fails when a recomputed value is off in its fifth digit", () => {
    const { status, stdout } = run(original.replaceAll("5.21971e-8", "5.21871e-8"), "table-2");
    expect(stdout).toContain("DIFFERS");
    expect(status).toBe(1);
  });
});
