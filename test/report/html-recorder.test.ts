import { describe, expect, it } from "vitest";
import { frameRecorder, solveReport } from "../../src/report/html/index.js";
import { sampleDomain } from "../../src/report/html/sampling.js";
import { box, type Domain } from "../../src/runtime/domain.js";
import { ring, sampleRun, type Shape } from "./html-samples.js";

const unit = (intervals: number): { from: number; to: number; intervals: number } => ({ from: 0, to: 1, intervals });
const manyFields = (count: number): Record<string, Shape> =>
  Object.fromEntries(Array.from({ length: count }, (_, k) => [`u${k}`, (x, y, t) => Math.sin(k + x + y + t)]));

describe("the frame recorder", () => {
  it("reads few of a million levels, among them the first and the last", () => {
    let reads = 0;
    const [, { recording }] = sampleRun(box(), 1_000_000, { u: (_x, _y, t) => (reads++, t) });
    expect(reads).toBeLessThan(5000);
    expect([recording!.times[0], recording!.times.at(-1)]).toEqual([0, 1]);
    expect([...recording!.fields.get("u")!]).toEqual(recording!.times);
  });

  it("starts afresh at level 0, copies what it keeps, and gives the latest run that ended", () => {
    const recorder = frameRecorder();
    const run = (intervals: number, steps: number, last: number): void => {
      const domain = box(unit(intervals));
      const u = new Float64Array(domain.size);
      for (let level = 0; level <= last; level++)
        recorder.onStep({ level, steps, time: level, domain, fields: { u: u.fill(level) } });
    };
    expect(recorder.recording()).toBeUndefined();
    run(4, 5, 5);
    run(2, 2, 2);
    run(8, 9, 3);
    expect([...recorder.recording()!.fields.get("u")!]).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2]);
  });
});

describe("sampling", () => {
  it("closes a periodic axis", () => {
    const domain = box({ ...unit(4), periodic: true });
    const { x, places } = sampleDomain(domain, 100);
    expect(x).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expect([...places].map((place) => domain.axes[0].nodes[place])).toEqual([0, 0.25, 0.5, 0.75, 0]);
  });

  it("keeps the area and the hole of a mesh that it coarsens", () => {
    const { x, y, triangles, places } = sampleDomain(ring(40, 400), 2000);
    let area = 0;
    for (let k = 0; k < triangles.length; k += 3) {
      const [a, b, c] = triangles.slice(k, k + 3);
      area += ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
    }
    expect(places.length).toBeLessThanOrEqual(2000);
    expect(area).toBeCloseTo(0.75 * Math.PI, 1);
  });
});

describe("the size of a page", () => {
  it.each<[string, () => Domain, number, number]>([
    ["a long interval", () => box(unit(20_000)), 300, 2],
    ["a fine rectangle", () => box(unit(400), unit(400)), 40, 1],
    ["a thin rectangle", () => box(unit(2), unit(20_000)), 70, 1],
    ["a large mesh", () => ring(100, 800), 70, 1],
    ["500 fields on a rectangle", () => box(unit(60), unit(60)), 30, 500],
    ["3000 ordinary equations", () => box(), 5000, 3000],
  ])("stays under 5 MB for %s, with code of any length", (_, domain, steps, fields) => {
    const [result, options] = sampleRun(domain(), steps, manyFields(fields));
    const html = solveReport({ ...result, code: "=".repeat(6e6), warnings: Array(500).fill("<".repeat(1e4)) }, options);
    expect(Buffer.byteLength(html)).toBeLessThan(5e6);
    expect(html).toContain("The plots show");
  });
});
