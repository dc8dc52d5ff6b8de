import { describe, expect, it } from "vitest";
import { cellAverages } from "../../src/runtime/average.js";
import { box, type Domain } from "../../src/runtime/domain.js";
import { timeMesh } from "../../src/runtime/time-mesh.js";

type Data = (x: number, y: number) => number;

/** The sum of the averages of f against a weight. */
function weighted(domain: Domain, order: number, f: Data, weight: Data): number {
  const [x, y] = domain.axes;
  const values = new Float64Array(domain.size);
  cellAverages(domain, order, f, values);
  const at = (node: number): number => weight(x.nodes[Math.floor(node / x.stride)], y?.nodes[node % y.count] ?? 0);
  return domain.interior.reduce((sum, node) => sum + values[node] * at(node), 0) * x.step * (y?.step ?? 1);
}

describe("cell averages", () => {
  const unit = { from: 0, to: 1, intervals: 32 };

  it.each([2, 4, 6])("of order %i integrate a box exactly against a polynomial of lower degree", (order) => {
    const sum = weighted(
      box(unit),
      order,
      (x) => Number(x > 0.31 && x < 0.64),
      (x) => order * x ** (order - 1),
    );
    expect(sum).toBeCloseTo(0.64 ** order - 0.31 ** order, 12);
  });

  it("wrap around a periodic axis", () => {
    expect(
      weighted(
        box({ ...unit, periodic: true }),
        4,
        (x) => Number(x < 0.013),
        () => 1,
      ),
    ).toBeCloseTo(0.013, 12);
  });

  it("give the moments of a disc", () => {
    const disc: Data = (x, y) => Number(Math.hypot(x - 0.5, y - 0.47) < 0.25);
    expect(weighted(box(unit, unit), 4, disc, (x, y) => x * y)).toBeCloseTo((Math.PI / 16) * 0.5 * 0.47, 5);
  });
});

describe("a graded mesh with restarts", () => {
  const grading = { shape: (s: number): number => s ** 12, restarts: [0.001, 1, 1.5] };

  it("holds every level of the mesh with half its steps", () => {
    const mild = { ...grading, shape: (s: number): number => s * s };
    const [coarse, fine] = [16, 32].map((steps) => timeMesh(0, 4, steps, mild));
    for (let level = 0; level <= 16; level++) expect(fine.at(2 * level)).toBe(coarse.at(level));
  });

  it("keeps its steps above the rounding error of the time", () => {
    const mesh = timeMesh(0, 4, 4096, grading);
    for (let level = 2; level <= 4096; level++) expect(mesh.step(level)).toBeGreaterThan(5e-14 * mesh.at(level - 1));
  });
});
