import { describe, expect, it } from "vitest";
import type { Domain } from "../../src/runtime/domain.js";
import { elements, massMatrix, stiffnessMatrix, triangulated, valueOnMesh } from "../../src/runtime/elements/index.js";
import { triangleSystem } from "../../src/runtime/elements/system.js";
import { RunError, SetupError } from "../../src/runtime/errors.js";
import { closure } from "../../src/runtime/linear/closure.js";
import { linearSystem } from "../../src/runtime/linear/index.js";
import { LeftSide } from "../../src/runtime/linear/terms.js";
import type { Diagonal, Factor, LinearProblem, Source, Term } from "../../src/runtime/linear/types.js";
import { pentagon, squareMesh } from "./meshes.js";

const term = (scale: number, factors: Factor[], row = 0, column = 0): Term => ({ row, column, scale, factors });
const source = (scale: number, factors: Factor[], values: Float64Array, row = 0): Source => ({
  row,
  scale,
  factors,
  known: { values },
});
const diagonal = (size: number, value: (k: number) => number): Diagonal => ({
  kind: "diagonal",
  values: new Float64Array(size).map((_, k) => value(k)),
});

function problemOf(domain: Domain, terms: Term[], sources: Source[]): LinearProblem {
  const closures = Array.from({ length: 1 + Math.max(...terms.map((term) => term.row)) }, () => closure(domain, [], 2));
  return { domain, closures, terms, sources, varying: true, plain: false };
}

/** Solves for known fields of the given sizes, after each change to the terms. Gives the worst relative error. */
function recoveryError(domain: Domain, terms: Term[], sizes: number[], changes: (() => void)[] = [() => {}]) {
  const rights = sizes.map(() => new Float64Array(domain.size));
  const problem = problemOf(
    domain,
    terms,
    rights.map((values, row) => source(1, [], values, row)),
  );
  const system = triangleSystem(problem)!;
  const errors = changes.flatMap((change, step) => {
    change();
    const exact = sizes.map((size) => new Float64Array(domain.size).map((_, k) => size * Math.sin(k * k + step)));
    for (const field of exact) for (const node of domain.boundary) field[node] = 0;
    new LeftSide(problem).apply(exact, rights);
    const unknowns = sizes.map(() => new Float64Array(domain.size));
    system.update();
    system.solve(unknowns);
    return unknowns.map((field, c) => Math.max(...field.map((value, k) => Math.abs(value - exact[c][k]) / sizes[c])));
  });
  return Math.max(...errors);
}

describe("a system on triangles", () => {
  it("steps u_t = 0.3 riesz(u, x, 1.8) + 0.8 riesz(u, y, 1.3) + 2u(1 − u) + f to the reference values", () => {
    const domain = triangulated(pentagon);
    const { size, x, y, load, interpolate } = elements(domain);
    const [mass, tau] = [massMatrix(domain), 0.125];
    const u = pentagon.x.map((x, k) => {
      const y = pentagon.y[k];
      return (y * (4 * x + y) * (8 - 4 * x + y) * (3.25 - x - y) * (2 * x - 3 * y + 3.5)) / 50;
    });
    const [slope, forcing, atPoints] = [diagonal(size, () => 0), new Float64Array(size), new Float64Array(size)];
    const terms = [
      term(1, [mass]),
      term(0.3 * tau, [stiffnessMatrix(domain, "x", 1.8)]),
      term(0.8 * tau, [stiffnessMatrix(domain, "y", 1.3)]),
      term(-tau, [load, slope, interpolate]),
    ];
    const system = linearSystem(problemOf(domain, terms, [source(1, [mass], u), source(tau, [load], forcing)]));
    for (let n = 1; n <= 6; n++) {
      interpolate.apply(u, atPoints);
      atPoints.forEach((v, q) => {
        slope.values[q] = 2 - 4 * v;
        forcing[q] = 2 * v * v + (2 + x[q] - y[q]) * Math.cos(2 * n * tau);
      });
      const next = new Float64Array(domain.size);
      system.update();
      system.solve([next]);
      u.set(next);
    }
    expect(system.method).toMatch(/incomplete LU/);
    expect(valueOnMesh(pentagon, u, 0.127, 0.818)).toBeCloseTo(0.4517841243664322, 12);
    expect(valueOnMesh(pentagon, u, 0.973, 0.882)).toBeCloseTo(0.9338223138230447, 12);
    expect(valueOnMesh(pentagon, u, 1.718, 0.268)).toBeCloseTo(0.5233370798398113, 12);
  });

  const domain = triangulated(squareMesh(20));
  const { size, load, interpolate } = elements(domain);
  const mass = massMatrix(domain);
  const [alongX, alongY] = [stiffnessMatrix(domain, "x", 1.6), stiffnessMatrix(domain, "y", 1.2)];

  it("follows scales and reactions that change by orders of magnitude, or make the matrix indefinite", () => {
    const slope = diagonal(size, (q) => Math.cos(q / 500));
    const terms = [term(1, [mass]), term(0, [alongX]), term(0, [alongY]), term(0, [load, slope, interpolate])];
    const scales = [
      [1e-8, 1e-8, 0.1],
      [0.01, 0.01, -0.5],
      [1e4, 0, 1],
      [0, 1, 0],
      [0.01, 0.01, -5],
    ];
    const changes = scales.map((values) => () => values.forEach((scale, k) => (terms[k + 1].scale = scale)));
    expect(recoveryError(domain, terms, [1], changes)).toBeLessThan(1e-11);
  });

  it("solves coupled unknowns, one of which has no mass matrix", () => {
    const rate = diagonal(domain.size, (k) => 2 + Math.sin(k));
    const terms = [
      term(1, [mass]),
      term(0.01, [rate, alongX]),
      term(0.5, [mass, rate], 0, 1),
      term(-0.3, [rate], 1, 0),
      term(1, [], 1, 1),
    ];
    expect(recoveryError(domain, terms, [1, 2])).toBeLessThan(1e-12);
  });

  it("solves a pair whose equations each read only the other unknown", () => {
    const terms = [term(1, [mass], 0, 1), term(0.1, [alongX], 0, 1), term(1, [mass], 1, 0)];
    expect(recoveryError(domain, terms, [1, 1])).toBeLessThan(1e-11);
  });

  it("takes boundary values at order 2 only", () => {
    const { x, y } = domain.mesh!;
    const saddle = x.map((x, k) => x * x - y[k] ** 2 + 1);
    const solved = (order: number) => {
      const terms = [term(1, [stiffnessMatrix(domain, "x", 2)]), term(1, [stiffnessMatrix(domain, "y", order)])];
      const system = triangleSystem(problemOf(domain, terms, []))!;
      const unknown = saddle.slice();
      for (const node of domain.interior) unknown[node] = NaN;
      system.update();
      system.solve([unknown]);
      return unknown;
    };
    solved(2).forEach((value, k) => expect(value).toBeCloseTo(saddle[k], 12));
    expect(() => solved(1.9)).toThrow(SetupError);
  });

  it("reports a singular matrix", () => {
    const terms = [0, 1, 2, 3].map((k) => term(1, [mass], k >> 1, k % 2));
    const system = triangleSystem(problemOf(domain, terms, [source(1, [], domain.mesh!.x)]))!;
    system.update();
    expect(() => system.solve([new Float64Array(domain.size), new Float64Array(domain.size)])).toThrow(RunError);
  });

  it("leaves a product of matrices to the general solver", () => {
    expect(triangleSystem(problemOf(domain, [term(1, [mass, alongX])], []))).toBeUndefined();
  });
});
