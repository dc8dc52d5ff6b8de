import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compare } from "../../src/api/compare.js";
import { compareText } from "../../src/report/text/compare.js";
import { box } from "../../src/runtime/domain.js";
import { nestedDifference } from "../../src/study/compare/difference.js";
import { DISC, SUBDIFFUSION, workspace } from "../cli/program.js";

const HEAT = { equation: "dt(u) = dxx(u)", domain: { x: [0, 1], t: [0, 0.25] }, initial: "sin(pi*x)", boundary: 0 };
const EXACT = { ...HEAT, exact: "exp(-pi^2*t)*sin(pi*x)" };

const theta = (name: string, weight: number): Record<string, unknown> => ({
  scheme: name,
  for: "dt(u) = K*dxx(u)",
  operators: { x: { Dxx: "(z - 2 + 1/z)/h^2" } },
  step: `(u - u[n-1])/ht = K*Dxx(${weight}*u + ${1 - weight}*u[n-1])`,
});
const schemes = [theta("implicit", 1), theta("trapezoid", 0.5)];

describe("compare", () => {
  it("measures each scheme, and records those that are unstable or do not fit", async () => {
    const result = await compare(EXACT, {
      schemes: [...schemes, "forward-euler", "bdf-chebyshev"],
      grid: { x: 4, t: 16 },
    });
    const [implicit, trapezoid, explicit, mismatched] = result.schemes;
    expect(result.against).toBe("exact");
    expect(trapezoid.rows.map(({ grid, work }) => [grid.x, grid.t, work])).toEqual([
      [4, 16, 80],
      [8, 32, 288],
      [16, 64, 1088],
      [32, 128, 4224],
    ]);
    expect(trapezoid.rows[3].order).toBeCloseTo(2, 1);
    expect(implicit.rows[3].order).toBeCloseTo(1.1, 0);
    expect(explicit.rows.map(({ grid }) => grid.x)).toEqual([4, 8]);
    expect(explicit.failures.map(({ grid }) => grid?.x)).toEqual([16, 32]);
    expect(mismatched).toMatchObject({ rows: [], failures: [{ reason: expect.any(String) }] });
  });

  it("refines only time on a triangulation, and says what that does to the errors", async () => {
    const { schemes, notes } = await compare(DISC, { levels: 2 });
    expect(schemes[0].rows.map(({ grid }) => grid)).toEqual([{ t: 16 }, { t: 32 }]);
    expect(schemes[0].rows[1].order).toBeCloseTo(1, 0);
    expect(notes.join()).toContain("leave out what it causes");
    const steady = { ...DISC, equation: `${DISC.equation} + f`, define: { f: 4 }, exact: DISC.initial };
    expect((await compare(steady, { levels: 2 })).notes.join()).toContain("level off");
    await expect(compare(DISC, { grid: { x: 8 } })).rejects.toMatchObject({ hint: expect.stringContaining("only t") });
  });

  it("says when every grid is too coarse, and gives a warning that schemes share once", async () => {
    const options = { schemes: [theta("a", 0.2), theta("b", 0.15)], refine: { x: 1, t: 4 }, levels: 1 };
    const result = await compare({ ...HEAT, initial: 1 }, { ...options, grid: { x: 8, t: 4 } });
    expect(result.notes.join()).toContain("too coarse");
    expect(compareText(result).match(/.*initial data of u conflict/g)).toEqual([expect.stringContaining("a, b: ")]);
  });

  it("finds nearly the true errors without the exact solution", async () => {
    const [known, unknown] = [await compare(EXACT, { schemes }), await compare(HEAT, { schemes })];
    expect(unknown).toMatchObject({
      against: "finer grid",
      reference: { scheme: "trapezoid", grid: { x: 256, t: 512 } },
    });
    const [truth, found] = [known, unknown].map((result) => result.schemes.flatMap(({ rows }) => rows));
    expect(found).toHaveLength(8);
    found.forEach(({ error }, k) =>
      expect(Math.abs(error - truth[k].error)).toBeLessThan(1.5 * unknown.reference!.estimate),
    );
    expect(unknown.reference!.estimate).toBeLessThan(truth[7].error / 10);
  });

  it("refines an axis by a factor of its own", async () => {
    const { schemes } = await compare(HEAT, {
      schemes: ["forward-euler"],
      grid: { x: 4 },
      refine: { t: 4 },
      levels: 3,
    });
    expect(schemes[0].rows[2]).toMatchObject({ grid: { x: 16, t: 256 }, order: expect.closeTo(2, 0) });
  });

  it("pairs the nodes of nested grids, periodic ones too", () => {
    const [coarse, fine] = [1, 4].map((factor) => {
      const domain = box(
        { from: 0, to: 1, intervals: 3 * factor },
        { from: 0, to: 1, intervals: 2 * factor, periodic: true },
      );
      const [x, y] = domain.axes;
      const u = Float64Array.from(
        { length: domain.size },
        (_, k) => x.nodes[Math.floor(k / y.count)] + 10 * y.nodes[k % y.count] + factor,
      );
      return { time: 1, domain, fields: { u } };
    });
    expect(nestedDifference(coarse, fine)).toBeCloseTo(3, 12);
  });

  it("refuses wrong input before any run, and stops on a signal", async () => {
    await expect(compare(EXACT, { schemes: ["forward-eulr"] })).rejects.toThrow(/neither in the catalogue/);
    await expect(compare(EXACT, { schemes: ["bdf-chebyshev"] })).rejects.toThrow(/none of the schemes/);
    await expect(compare(EXACT, { schemes, grid: { y: 4 } })).rejects.toThrow(/no axis y/);
    await expect(compare(EXACT, { schemes, signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
  });

  it("prints a table and writes a report", async () => {
    const { folder, run } = workspace({ "p.yaml": SUBDIFFUSION });
    const { status, stdout } = await run("compare p.yaml --scheme l1-compact,forward-euler --levels 2 --report r.html");
    expect(status).toBe(0);
    expect(stdout).toMatch(/l1-compact +x=8,t=16 +\d\.\d\de-0\d/);
    expect(stdout).toMatch(/forward-euler +any grid/);
    expect(readFileSync(join(folder, "r.html"), "utf8")).toContain("l1-compact");
  });
});
