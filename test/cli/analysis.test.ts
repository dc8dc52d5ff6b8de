import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { SUBDIFFUSION, workspace } from "./program.js";

const OVERCLAIMED = `scheme: overclaimed
for: dt(u) = K*dxx(u) + f(x, t)
where: [K > 0]
step: (u - u[n-1])/ht = K*(u[i+1] - 2*u + u[i-1])/hx^2 + f(x, t)
claims: {t: 2, x: 2}
`;
const files = { "p.yaml": SUBDIFFUSION, "s.yaml": OVERCLAIMED };

describe("audit", () => {
  it("prints the truncation error, the order and the stability of a scheme", async () => {
    const { status, stdout } = await workspace().run("audit l1-compact");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Truncation error\n +ht\^\(2 - alpha\) .*zeta/m);
    expect(stdout).toMatch(/^order +2 - alpha in t, 4 in x$/m);
    expect(stdout).toMatch(/^stability +unconditionally stable/m);
  });

  it("gives status 1 for a refuted claim, and still prints the JSON", async () => {
    const { status, stdout } = await workspace(files).run("audit s.yaml --json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ consistent: true, orderValue: { t: 1, x: 2 }, passed: false });
  });

  it("gives as many terms of an operator as asked", async () => {
    const audit = JSON.parse((await workspace().run("audit wsgd --set alpha=1.5 --terms 3 --json")).stdout);
    expect(audit).toMatchObject({ orderValue: 2, coefficientValue: 0.15625 });
    expect(audit.terms).toHaveLength(3);
  });

  it("prints LaTeX, and writes a page with the command that made it", async () => {
    const { run, folder } = workspace();
    expect((await run("audit wsgd --latex --report page.html")).stdout).toContain("\\alpha");
    expect(readFileSync(join(folder, "page.html"), "utf8")).toContain("schemesmith audit wsgd --latex");
  });
});

describe("weights", () => {
  it("gives a stencil exactly", async () => {
    const { weights } = JSON.parse((await workspace().run("weights five-point --json")).stdout);
    expect(weights).toHaveLength(5);
    expect(weights).toContainEqual({ offset: 0, value: -2.5, exact: "-5/2" });
  });
});

describe("verify", () => {
  it("prints a convergence table, and the measured order beside the predicted one", async () => {
    const { status, stdout } = await workspace(files).run("verify l1-compact --problem p.yaml --norm l2 --over all");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Refining t: .*exact solution, L2 norm over all steps\n +Nt +Nx +error +order$/m);
    expect(stdout).toMatch(/^ +t +1\.6 +1\.6 +1\.[56]\d +ok$/m);
    expect(stdout).toMatch(/^verdict +passed$/m);
  });

  it("gives status 1 for an order that is not met, and still prints the JSON", async () => {
    const { status, stdout } = await workspace(files).run("verify s.yaml --json");
    const result = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(result).toMatchObject({ passed: false, order: { t: { predicted: 1, measured: expect.closeTo(1, 0) } } });
    expect(result).not.toHaveProperty("code");
  });
});
