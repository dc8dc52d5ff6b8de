import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { audit } from "../../src/api/audit.js";
import { compare } from "../../src/api/compare.js";
import { solve } from "../../src/api/solve.js";
import { verify } from "../../src/api/verify.js";
import { packageFile } from "../../src/package-files.js";
import { auditReport, compareReport, frameRecorder, solveReport, verifyReport } from "../../src/report/html/index.js";
import { browserPath, captionsOf, type OpenPage, startViewer, type Viewer } from "./html-browser.js";

const subdiffusion = packageFile("examples/subdiffusion.yaml");
const heat = { equation: "dt(u) = dxx(u)", domain: { x: [0, 1], t: [0, 1] }, initial: "sin(pi*x)", boundary: 0 };

/** A formula that could not be read or typeset shows as typewriter text. */
async function expectSound({ page, faults }: OpenPage): Promise<void> {
  expect(await page.locator(".formula math").count()).toBeGreaterThan(0);
  expect(await page.locator(".formula :is(code, mtext)").allTextContents()).toEqual([]);
  expect(await page.locator("body").innerText()).not.toMatch(/undefined|NaN|\[object/);
  expect(faults).toEqual([]);
}

describe.skipIf(!browserPath)("pages of real results", () => {
  let viewer: Viewer;
  beforeAll(async () => void (viewer = await startViewer()));
  afterAll(() => viewer?.close());

  it("shows a solution, its code and its command", async () => {
    const { onStep, recording } = frameRecorder();
    const result = await solve(subdiffusion, { scheme: "l1-compact", grid: { x: 8, t: 10 }, onStep });
    const opened = await viewer.open(solveReport(result, { recording: recording(), command: "schemesmith solve p" }));
    await expectSound(opened);
    expect(await captionsOf(opened.page)).toEqual(["u at t = 1.", "u over space and time."]);
    expect(await opened.page.getByRole("slider").getAttribute("max")).toBe("10");
    expect(await opened.page.locator("[aria-label='Truncation error'] .formula").textContent()).toContain("ζ");
    expect(await opened.page.locator("pre").allTextContents()).toEqual(
      [result.scheme.text, result.code, "schemesmith solve p"].map((text) => text.trimEnd()),
    );
  });

  it("shows the amplification factor and the limit of a scheme", async () => {
    const opened = await viewer.open(auditReport(await audit("forward-euler", { problem: heat, grid: { x: 10 } })));
    await expectSound(opened);
    expect(await captionsOf(opened.page)).toEqual([expect.stringMatching(/amplification factor.*ht\s≤\s0\.005/)]);
  });

  it("shows an operator", async () => {
    const opened = await viewer.open(auditReport(await audit("wsgd")));
    await expectSound(opened);
    expect(await opened.page.locator("h2").allTextContents()).toEqual(["Operator", "Truncation error"]);
  });

  it("shows convergence with the predicted slopes", async () => {
    const opened = await viewer.open(verifyReport(await verify("l1-compact", { problem: subdiffusion })));
    await expectSound(opened);
    const legends = await opened.page.locator("figure").getByText("predicted order").allTextContents();
    expect(legends).toEqual(["predicted order 1.5", "predicted order 4"]);
  });

  it("shows error against cost", async () => {
    const result = await compare(subdiffusion, { schemes: ["l1-compact"], grid: { x: 4, t: 4 }, levels: 3 });
    const opened = await viewer.open(compareReport(result));
    await expectSound(opened);
    expect(await opened.page.locator("tbody tr").count()).toBe(3);
    expect(await captionsOf(opened.page)).toHaveLength(2);
  });
});
