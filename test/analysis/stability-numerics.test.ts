import { describe, expect, it } from "vitest";
import { Contour } from "../../src/analysis/stability/contour.js";
import { interpolantSymbol } from "../../src/analysis/stability/interpolant-symbol.js";
import { complexRoots } from "../../src/analysis/stability/roots.js";
import { type Complex, exp, multiply, subtract } from "../../src/runtime/complex.js";
import { polylog } from "../../src/runtime/generating/index.js";
import { interpolant } from "../../src/runtime/memory/interpolant.js";
import { timeMesh } from "../../src/runtime/time-mesh.js";
import { seeded } from "./stability-schemes.js";

const distance = (a: Complex, b: Complex): number => Math.hypot(...subtract(a, b));

describe("roots", () => {
  it.each([1, 2, 3, 4, 5, 6])("are found to relative precision, whatever their sizes (seed %i)", (seed) => {
    const random = seeded(seed);
    const roots = Array.from({ length: seed + 1 }, () => exp([40 * random() - 20, 7 * random()]));
    const coefficients = roots.reduce<Complex[]>(
      (p, root) => [...p, [0, 0] as Complex].map((c, k) => subtract(p[k - 1] ?? [0, 0], multiply(c, root))),
      [[1, 0]],
    );
    const found = complexRoots(coefficients);
    expect(found).toHaveLength(roots.length);
    for (const root of roots)
      expect(Math.min(...found.map(({ at }) => distance(at, root)))).toBeLessThan(1e-11 * Math.hypot(...root));
  });

  it.each([1, 2, 3, 4, 5, 6])("are counted inside the unit circle, however near to it (seed %i)", (seed) => {
    const random = seeded(seed);
    const roots = Array.from({ length: 5 }, (_, k) =>
      exp([(random() < 0.5 ? -1 : 1) * 10 ** (-5 * random()), 1.2 * k + random()]),
    );
    const count = new Contour(1e-7, 0).count(({ z }) => roots.map((root) => subtract(z, root)).reduce(multiply));
    expect(count).toBe(roots.filter((root) => Math.hypot(...root) < 1).length);
  });
});

describe("the symbol of an interpolant", () => {
  it.each([
    { nodes: [1], through: [-2, -1, 0], at: 1, memory: true, order: 0.6 },
    { nodes: [1], through: [-1, 0, 1], at: 0.7, memory: true, order: 0.4 },
    { nodes: [1], through: [-2, -1, 0, 1, 2], at: 1, memory: true, order: 0.3 },
    { nodes: [1], through: [-1, 0], at: 0.5, memory: true, order: -0.5 },
    { nodes: [0.2, 0.6, 1], through: [-1, 0], at: 1, memory: true, order: 0.5 },
    { nodes: [0.4, 1], through: [-1, 0], at: 1, memory: false, order: 0.8 },
    { nodes: [0.4, 1], through: [-1, 0], at: 1, memory: true, order: 1 },
  ])("is what the solver's operator does to a growing mode: %j", (shape) => {
    const { nodes, through, memory, order } = shape;
    const [z, steps] = [0.9, 300];
    const at = nodes.length > 1 ? nodes : [shape.at];
    const terms = [{ coefficient: 1, order }];
    const operator = interpolant({
      mesh: timeMesh(0, steps, steps),
      nodes,
      through,
      offset: 0,
      power: 1,
      size: 1,
      terms,
      at,
      memory,
      plain: true,
    });
    const amplitudes = nodes.map((_, r) => 1 + r * r);
    operator.start(new Float64Array(1));
    for (let n = 1; n < steps; n++) {
      operator.prepare(n);
      operator.push(amplitudes.map((amplitude) => Float64Array.of(amplitude * z ** (steps - n))));
    }
    operator.prepare(steps);
    const symbol = interpolantSymbol(shape, (s, point) => polylog(s).at(...point))([z, 0]);
    const applied = (entry: (k: number) => number, row: number): number =>
      amplitudes.reduce((total, amplitude, r) => total + amplitude * entry(row * nodes.length + r), 0);
    for (const row of at.keys())
      expect(applied((k) => symbol[k][0], row)).toBeCloseTo(
        operator.known[row][0] + applied((k) => operator.lead[k], row),
        8,
      );
  });
});
