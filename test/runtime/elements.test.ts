import { describe, expect, it } from "vitest";
import { box, type Domain } from "../../src/runtime/domain.js";
import { elements, massMatrix, stiffnessMatrix, triangulated, valueOnMesh } from "../../src/runtime/elements/index.js";
import { SetupError } from "../../src/runtime/errors.js";
import type { LinearMap } from "../../src/runtime/linear/types.js";
import { pentagon, squareMesh } from "./meshes.js";

function applied(map: LinearMap, input: Float64Array) {
  const output = new Float64Array(map.rows).fill(NaN);
  map.apply(input, output);
  return output;
}

const column = (map: LinearMap, node: number) => applied(map, new Float64Array(map.columns).with(node, 1));
const gap = (a: Float64Array, b: Float64Array) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

function matrixGap(domain: Domain, a: LinearMap, b: LinearMap) {
  return Math.max(...[...domain.interior].map((node) => gap(column(a, node), column(b, node))));
}

describe("the stiffness on triangles", () => {
  const n = 8;
  const square = triangulated(squareMesh(n));
  const irregular = triangulated(pentagon);

  it.each(["x", "y"] as const)("has the reference entries of order 1.6 in %s", (axis) => {
    const middle = 4 * (n + 1) + 4;
    const entries = column(stiffnessMatrix(square, axis, 1.6), middle);
    const [along, across] = axis === "x" ? [n + 1, 1] : [1, n + 1];
    const reference = [
      [0, 0, 1.26208],
      [1, 0, -0.556947],
      [2, 0, -0.0465922],
      [0, 1, 0.046111],
      [-1, 1, 0.046111],
      [1, 1, -0.0362004],
      [0, 2, 0],
    ];
    for (const [i, j, value] of reference)
      expect(entries[middle + i * along + j * across] * n ** 0.4).toBeCloseTo(value, 5);
  });

  it.each(["x", "y"] as const)("tends to the ordinary stiffness in %s as the order tends to 2", (axis) => {
    const [near, ordinary] = [2 - 1e-10, 2].map((order) => stiffnessMatrix(irregular, axis, order));
    expect(matrixGap(irregular, near, ordinary)).toBeLessThan(1e-8);
  });

  it("is not upset by edges that are parallel to the axis only up to rounding", () => {
    const { x, y, triangles } = square.mesh!;
    const shake = (values: Float64Array) => values.map((value, k) => value + 2e-16 * Math.sin(7 * k));
    const shaken = triangulated({ x: shake(x), y: shake(y), triangles });
    for (const axis of ["x", "y"] as const) {
      expect(matrixGap(square, stiffnessMatrix(square, axis, 1.3), stiffnessMatrix(shaken, axis, 1.3))).toBeLessThan(
        1e-12,
      );
    }
  });

  it("reads boundary values at order 2, and refuses them below it", () => {
    const plane = pentagon.x.map((x, k) => 1 + 2 * x - pentagon.y[k]);
    expect(gap(applied(stiffnessMatrix(irregular, "x", 2), plane), new Float64Array(plane.length))).toBeLessThan(1e-14);
    const fractional = stiffnessMatrix(irregular, "x", 1.5);
    expect(() => applied(fractional, plane)).toThrow(/zero on the boundary, but it is 1 at x = 0, y = 0/);
    expect(applied(fractional, new Float64Array(plane.length).fill(1e-16).with(20, 1))[20]).toBeGreaterThan(0);
  });

  it.each([1, 2.1, NaN])("refuses the order %d", (order) => {
    expect(() => stiffnessMatrix(irregular, "x", order)).toThrow(SetupError);
  });
});

describe("quadrature", () => {
  it("gives the mass matrix on triangles, boundary columns included", () => {
    const domain = triangulated(pentagon);
    const { load, interpolate } = elements(domain);
    const field = pentagon.x.map((x, k) => Math.cos(x + 3 * pentagon.y[k]));
    expect(gap(applied(load, applied(interpolate, field)), applied(massMatrix(domain), field))).toBeLessThan(1e-15);
  });

  it("has degree 5 on triangles", () => {
    // Summed over y, the hat function at (1/2, 1/2) is h times that of the interval, with the moments h³/6 and h⁵/15.
    const { x, load } = elements(triangulated(squareMesh(2)));
    expect(
      applied(
        load,
        x.map((x) => (x - 0.5) ** 4),
      )[4],
    ).toBeCloseTo(0.5 ** 6 / 15, 15);
  });

  it("integrates a source that is infinite at both ends of an interval", () => {
    const { x, y, size, load } = elements(box({ from: 0, to: 1, intervals: 8 }));
    expect([size, y.length]).toEqual([6 * 5 + 2 * 24, 0]);
    const result = applied(
      load,
      x.map((x) => x ** -0.6 + (1 - x) ** -0.6),
    );
    const twiceIntegrated = (i: number) => ((i / 8) ** 1.4 + (1 - i / 8) ** 1.4) / (0.4 * 1.4);
    const exact = result.map(
      (_, i) => i % 8 && 8 * (twiceIntegrated(i - 1) - 2 * twiceIntegrated(i) + twiceIntegrated(i + 1)),
    );
    expect(gap(result, exact)).toBeLessThan(1e-8);
  });

  it("puts no point on the boundary, even far from the origin", () => {
    const { x } = elements(box({ from: 1e9, to: 1e9 + 1, intervals: 2 }));
    expect(x.every((x) => x > 1e9 && x < 1e9 + 1)).toBe(true);
  });

  it("wraps round a periodic axis", () => {
    const { load, interpolate } = elements(box({ from: 0, to: 24, intervals: 4, periodic: true }));
    const result = applied(load, applied(interpolate, Float64Array.of(0, 1, 0, 0, 0, 1)));
    expect(gap(result, Float64Array.of(0, 4, 1, 0, 1, 0))).toBeLessThan(1e-14);
  });

  it("is a tensor product on a rectangle", () => {
    const domain = box({ from: 1, to: 2, intervals: 4 }, { from: -1, to: 2, intervals: 3 });
    const [xs, ys] = domain.axes.map((axis) => axis.nodes);
    const nodal = (f: (x: number, y: number) => number) => new Float64Array(20).map((_, k) => f(xs[k >> 2], ys[k % 4]));
    const { x, y, load, interpolate } = elements(domain);
    expect(
      gap(
        applied(
          interpolate,
          nodal((x, y) => x * y + y),
        ),
        x.map((x, k) => x * y[k] + y[k]),
      ),
    ).toBeLessThan(1e-14);
    const exact = nodal((x, y) => ((x * x + 1 / 96) * (y + 3)) / 4);
    for (const node of domain.boundary) exact[node] = 0;
    expect(
      gap(
        applied(
          load,
          x.map((x, k) => x * x * (y[k] + 3)),
        ),
        exact,
      ),
    ).toBeLessThan(1e-13);
  });
});

describe("valueOnMesh", () => {
  const plane = pentagon.x.map((x, k) => 1 + 2 * x - pentagon.y[k]);

  it.each([
    [0.7, 0.9],
    [0.973, 0.882],
    [1.9, 1.35],
    [1.25, 2],
    [1, -9e-10],
  ])("interpolates at (%d, %d)", (x, y) => {
    expect(valueOnMesh(pentagon, plane, x, y)).toBeCloseTo(1 + 2 * x - Math.max(0, y), 13);
  });

  it.each([
    [1, -2e-9],
    [2, 2],
    [50, 1],
    [NaN, 1],
  ])("is undefined at (%d, %d)", (x, y) => {
    expect(valueOnMesh(pentagon, plane, x, y)).toBeUndefined();
  });
});
