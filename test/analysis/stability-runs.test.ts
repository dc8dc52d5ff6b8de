import { describe, expect, it } from "vitest";
import { stability } from "../../src/analysis/stability/index.js";
import { loadProblem, loadScheme } from "../../src/api/input.js";
import { solve } from "../../src/api/solve.js";
import { lower } from "../../src/lower/lower.js";
import { RunError } from "../../src/runtime/errors.js";
import { declared, seeded } from "./stability-schemes.js";

type Keys = Readonly<Record<string, unknown>>;
/** An equation and a scheme for it, with each number drawn from a range. */
type Family = (draw: (from: number, to: number) => string) => { equation: string; scheme: Keys; boundary?: string };

const HEAT = "dt(u) = K*dxx(u)";
const EULER = "(u - u[n-1])/ht";

const FAMILIES: Record<string, Family> = {
  "weighted steps with a mass": (draw) => ({
    equation: `dt(u) = ${draw(0.1, 3)}*dxx(u)`,
    scheme: declared(
      HEAT,
      `${EULER} + ${draw(0, 0.15)}*hx^2*Dxx(${EULER}) = K*Dxx(u[n-1] + ${draw(0, 0.35)}*(u - u[n-1]))`,
    ),
  }),
  "two steps": (draw) => ({
    equation: `dt(u) = ${draw(0.1, 3)}*dxx(u)`,
    scheme: declared(HEAT, `${EULER} = K*Dxx(u[n-1] + ${draw(-0.4, 1)}*(u[n-1] - u[n-2]))`, {
      start: [`${EULER} = K*Dxx(u)`],
    }),
  }),
  "two stages": (draw) => ({
    equation: `dt(u) = ${draw(0.1, 3)}*dxx(u)`,
    scheme: declared(HEAT, [`p = u[n-1] + ${draw(0.15, 1)}*ht*K*Dxx(u[n-1])`, `${EULER} = K*Dxx(p)`], {
      unknowns: { p: "u" },
    }),
  }),
  memory: (draw) => ({
    equation: `caputo(u, t, ${draw(0.4, 0.9)}) = ${draw(0.1, 3)}*dxx(u)`,
    scheme: declared("caputo(u, t, alpha) = K*dxx(u)", `L(u - u[0]) = K*Dxx(u[n-1] + ${draw(0, 0.3)}*(u - u[n-1]))`, {
      t: { L: "fbdf2(alpha)" },
    }),
  }),
  "an interpolant": (draw) => ({
    equation: `caputo(u, t, ${draw(0.4, 0.9)}) = ${draw(0.1, 3)}*dxx(u)`,
    scheme: declared("caputo(u, t, alpha) = K*dxx(u)", "L(u) = K*Dxx(u[n-1])", {
      t: { L: { of: "caputo(u, t, alpha)", through: [-1, 0, 1], at: `n - ${draw(0, 0.2)}` } },
    }),
  }),
  "a fractional Laplacian": (draw) => ({
    equation: `dt(u) = ${draw(0.1, 3)}*riesz(u, x, ${draw(1.1, 1.9)})`,
    scheme: declared("dt(u) = K*riesz(u, x, alpha)", `${EULER} = K*R(u[n-1] + ${draw(0, 0.35)}*(u - u[n-1]))`, {
      operators: { x: { R: "centred4(alpha)" } },
    }),
  }),
  advection: (draw) => ({
    equation: `dt(u) + ${draw(0.5, 3)}*dx(u) = 0`,
    boundary: "periodic",
    scheme: declared("dt(u) + a*dx(u) = 0", `${EULER} + a*Dx(u[n-1]) = ${draw(0.35, 1)}*a*hx*Dxx(u[n-1])`),
  }),
  waves: (draw) => ({
    equation: `dtt(u) = ${draw(0.1, 3)}*dxx(u)`,
    scheme: declared(
      "dtt(u) = K*dxx(u)",
      `(u - 2*u[n-1] + u[n-2])/ht^2 = K*Dxx(u[n-1] + ${draw(0, 0.15)}*(u - 2*u[n-1] + u[n-2]))`,
      {
        start: [`${EULER} = 0`],
      },
    ),
  }),
};

const GRID = { x: 40, t: 3000 };

describe.each(Object.entries(FAMILIES))("a random scheme with %s", (name, family) => {
  it.each([1, 2])(
    "is bounded just inside its limit, and grows just outside (seed %i)",
    async (seed) => {
      const random = seeded(100 * name.length + seed);
      const {
        equation,
        scheme,
        boundary = 0,
      } = family((from, to) => `(${(from + (to - from) * random()).toFixed(3)})`);
      // The initial values hold every mode.
      const problem = {
        equation,
        domain: { x: [0, 1], t: [0, "T"] },
        parameters: { T: 1 },
        initial: "4*x*(1 - x)*sin(9000*x^2)",
        velocity: 0,
        boundary,
      };
      const { kind, maxStep } = stability(lower(loadProblem(problem), loadScheme(scheme)), { grid: GRID });
      expect(kind).toBe("conditional");
      const largest = async (share: number): Promise<number> => {
        try {
          const { solution } = await solve(problem, { scheme, grid: GRID, set: { T: share * maxStep! * GRID.t } });
          return Math.max(...solution.fields.u.map(Math.abs));
        } catch (error) {
          if (error instanceof RunError) return Infinity;
          throw error;
        }
      };
      expect(await largest(0.97)).toBeLessThan(20);
      expect(await largest(1.08)).toBeGreaterThan(1e3);
    },
    30_000,
  );
});
