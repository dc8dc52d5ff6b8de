import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { auditReport, compareReport, solveReport } from "../../src/report/html/index.js";
import { box } from "../../src/runtime/domain.js";
import { browserPath, captionsOf, startViewer, type Viewer } from "./html-browser.js";
import { catalogueScheme, ring, sampleAudit, sampleRun } from "./html-samples.js";

const unit = (intervals: number): { from: number; to: number; intervals: number } => ({ from: 0, to: 1, intervals });

/** The colour of the first map at shares of its width and height, from the lower left. */
function shadeAt(page: Page, across: number, up: number): Promise<string> {
  return page
    .locator(".drawing > svg > svg:last-child image")
    .first()
    .evaluate(
      async (element: SVGImageElement, [x, y]) => {
        const image = Object.assign(new Image(), { src: element.href.baseVal });
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
        context.drawImage(image, 0, 0);
        const [red, green, , alpha] = context.getImageData(x * image.width, (1 - y) * image.height, 1, 1).data;
        return alpha === 0 ? "none" : red > 200 ? "high" : green < 40 ? "low" : "middle";
      },
      [across, up],
    );
}

describe.skipIf(!browserPath)("pages in a browser", () => {
  let viewer: Viewer;
  beforeAll(async () => void (viewer = await startViewer()));
  afterAll(() => viewer?.close());

  const wave = (): ReturnType<typeof sampleRun> => sampleRun(box(unit(20)), 10, { u: (x, _, t) => x * t });

  it("moves a curve with the slider, beside the space-time map", async () => {
    const { page, faults } = await viewer.open(solveReport(...wave()));
    const curve = (): Promise<string | null> => page.locator("[aria-label=line] path").first().getAttribute("d");
    expect(await captionsOf(page)).toEqual(["u at t = 1.", "u over space and time."]);
    expect([await shadeAt(page, 0.99, 0.99), await shadeAt(page, 0.99, 0.01)]).toEqual(["high", "low"]);
    const final = await curve();
    await page.getByRole("slider").fill("3");
    await page.getByText("u at t = 0.3.").waitFor();
    expect(await curve()).not.toBe(final);
    expect(await page.getByRole("heading", { name: /Stability|Convergence/ }).count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it("draws a rectangle the right way round, and rescales it on request", async () => {
    const run = sampleRun(box(unit(30), { ...unit(10), to: 2 }), 4, { u: (x, y, t) => x * (2 - y) * 100 ** -t });
    const { page, faults } = await viewer.open(solveReport(...run));
    expect(await shadeAt(page, 0.99, 0.01)).toBe("low");
    await page.getByRole("checkbox").check();
    await expect.poll(() => shadeAt(page, 0.99, 0.01), { timeout: 20_000 }).toBe("high");
    expect([await shadeAt(page, 0.01, 0.99), await shadeAt(page, 0.99, 0.5)]).toEqual(["low", "middle"]);
    expect(faults).toEqual([]);
  });

  it("draws a triangulation with its hole", async () => {
    const { page, faults } = await viewer.open(solveReport(...sampleRun(ring(4, 40), 2, { u: (_, y) => y })));
    const shades = await Promise.all([0.98, 0.5, 0.02].map((up) => shadeAt(page, 0.5, up)));
    expect(shades).toEqual(["high", "none", "low"]);
    expect(faults).toEqual([]);
  });

  it("copes with one time alone, with constants and with values that are not finite", async () => {
    const [result] = sampleRun(box(unit(8)), 2, { u: () => 3, v: (x) => 1 / x, w: () => NaN });
    const { page, faults } = await viewer.open(solveReport(result));
    expect(await captionsOf(page)).toEqual(["u at t = 1.", "v at t = 1.", "w at t = 1."]);
    expect(await page.getByRole("slider").count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it("saves each plot as an SVG file that stands alone", async () => {
    const { page } = await viewer.open(solveReport(...wave()));
    const names: string[] = [];
    for (const button of await page.getByRole("button", { name: "Save SVG" }).all()) {
      const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
      names.push(download.suggestedFilename());
      const svg = readFileSync(await download.path(), "utf8");
      const width = await page.evaluate(async (text) => {
        const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
        await image.decode();
        return image.naturalWidth;
      }, svg);
      expect(width).toBeGreaterThan(300);
      expect(svg).toContain("x-axis tick label");
    }
    expect(names).toEqual(["u-profile.svg", "u-space-time.svg"]);
  });

  it("fits a phone, and prints without its controls", async () => {
    const [result, options] = wave();
    const long = { ...result, scheme: catalogueScheme("l21sigma-compact"), code: "x".repeat(500) };
    const { page } = await viewer.open(solveReport(long, { ...options, command: "y".repeat(500) }), 340);
    await page.getByText("Generated code").click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(340);
    expect(await page.evaluate(() => [...document.fonts].map((font) => font.status))).toEqual(["loaded"]);
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("button:visible, input:visible").count()).toBe(0);
    expect(await page.locator(".drawing > svg:visible").count()).toBe(2);
  });

  it("keeps markup in titles, names and code as text", async () => {
    const text = `</script><!--<img src=x onerror="alert(1)">{{a}}$&`;
    const [result, options] = sampleRun(box(), 5, { [text]: (_x, _y, t) => t, v: () => 1 });
    const problem = { ...result.problem, title: text, equations: [text] };
    const html = solveReport({ ...result, problem, code: text, warnings: [text] }, { ...options, command: text });
    const { page, faults } = await viewer.open(html);
    for (const place of ["h1", ".command", "[aria-label='Generated code'] pre", ".drawing text"])
      expect(await page.locator(place).first().textContent(), place).toBe(text);
    expect(await page.locator("img").count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it("draws a stability region whose boundary runs to infinity", async () => {
    const boundary = Array.from({ length: 101 }, (_, k) => [0, 2 * Math.tan((Math.PI * (k - 50)) / 100)] as const);
    const stability = { kind: "unknown", region: { description: "the left half-plane", boundary }, notes: [] } as const;
    const { page, faults } = await viewer.open(
      auditReport(sampleAudit(catalogueScheme("bdf-chebyshev"), { stability })),
    );
    const ticks = await page.locator("[aria-label='y-axis tick label'] text").allTextContents();
    expect(ticks.length).toBeGreaterThan(2);
    expect(Number(ticks.at(-1))).toBeLessThan(20);
    expect(faults).toEqual([]);
  });

  it("compares schemes of which one did not run and one has no error", async () => {
    const row = (t: number, error: number) => ({ grid: { t }, error, seconds: t / 1000, work: t });
    const html = compareReport({
      problem: wave()[0].problem,
      against: "exact",
      schemes: [
        { name: "first", rows: [row(10, 0.1), row(20, 0.05)], failures: [], warnings: [] },
        { name: "second", rows: [row(10, 0)], failures: [], warnings: [] },
        { name: "third", rows: [], failures: [{ reason: "dxx(u) does not fit" }], warnings: [] },
      ],
      notes: [],
    });
    const { page, faults } = await viewer.open(html);
    expect(await page.locator("tbody tr").count()).toBe(3);
    expect(await page.locator("figure circle").count()).toBe(4);
    expect(await page.locator("main").innerText()).toContain("It does not apply: dxx(u) does not fit.");
    expect(faults).toEqual([]);
  });
});
