import { describe, expect, it } from "vitest";
import { loadProblem, loadScheme } from "../../src/api/input.js";
import { solve } from "../../src/api/solve.js";
import { lower } from "../../src/lower/lower.js";
import { nestedDifference } from "../../src/study/compare/difference.js";
import { conflictWarnings } from "../../src/study/conflicts.js";
import { lossesOfOrder } from "../../src/study/order-losses.js";

const problemOf = (equation: string, more: object = {}) => ({
  equation,
  domain: { x: [0, 1], t: [0, 1] },
  initial: "sin(pi*x)",
  boundary: 0,
  ...more,
});
const SUBDIFFUSION = "caputo(u, t, 0.4) = dxx(u)";
const smooth = (exact: string) => ({ exact, manufacture: "f", initial: undefined, boundary: undefined });

describe("initial and boundary data", () => {
  const warningsFor = (more: object): string[] => conflictWarnings(loadProblem(problemOf("dt(u) = dxx(u)", more)));

  it.each([
    [{ initial: 1 }, /at x = 0 they give 1 where the boundary has 0/],
    [{ boundary: "dx(u) = 0" }, /give 3.142 where the flux condition has 0/],
    [{ initial: "x", boundary: "periodic" }, /at x = 1 they give 1 where the other end has 0/],
  ])("conflict in %j", (more, message) => {
    expect(warningsFor(more)).toEqual([expect.stringMatching(message)]);
  });

  it.each([{}, { initial: "cos(pi*x)", boundary: "dx(u) = t" }, { initial: "exp(-200*(x - 0.5)^2)" }])(
    "agree in %j",
    (more) => {
      expect(warningsFor(more)).toEqual([]);
    },
  );
});

describe("the order to expect of a named scheme", () => {
  const losses = (scheme: string, problem: Record<string, unknown>) =>
    lossesOfOrder(lower(loadProblem(problem), loadScheme(scheme)));

  it.each([
    ["l1-compact", problemOf(SUBDIFFUSION), "t", 1, /t\^0.4/],
    ["compact-wsgd-subdiffusion", problemOf("dt(u) = rl(dxx(u), t, 0.3)"), "t", 0.7, /t\^0.7/],
    ["forward-euler", problemOf("dt(u) = dxx(u) + (t < 0.3 ? 1 : 0)"), "t", 1, /t = 0.3/],
    ["linearized-compact", problemOf("dt(u) = dxx(u) - u(x, t - 0.25)", { history: 0 }), "t", 1, /t = 0.25/],
    ["forward-euler", problemOf("dt(u) = dxx(u)", { initial: "x < 0.3 ? x : 0" }), "x", 1, /jump/],
    ["forward-euler", problemOf("dt(u) = dxx(u)", { initial: "x < 0.5 ? x : 1 - x" }), "x", 2, /kink/],
    ["wsgd-cn", problemOf("dt(u) = riesz(u, x, 1.5)"), "x", 1, /d\^0.75/],
  ])("falls for %s on %j", (scheme, problem, axis, order, cause) => {
    expect(losses(scheme, problem)).toMatchObject([
      { axis, order: expect.closeTo(order), cause: expect.stringMatching(cause) },
    ]);
  });

  it("is the order that runs then show", async () => {
    const exact = "mittagLeffler(-pi^2*t^0.4, 0.4)*sin(pi*x)";
    const run = (t: number) => solve(problemOf(SUBDIFFUSION, { exact }), { scheme: "l1-compact", grid: { x: 64, t } });
    const [coarse, fine] = [await run(200), await run(400)];
    expect(fine.warnings).toEqual([expect.stringContaining("expect order 1 in t")]);
    expect(Math.log2(coarse.errors!.max / fine.errors!.max)).toBeCloseTo(1, 1);
  });

  it.each([
    ["l1-compact", problemOf(`${SUBDIFFUSION} + f`, smooth("(1 + t^2.4)*exp(x)"))],
    ["l1-compact", problemOf(`${SUBDIFFUSION} + t^2`, { initial: 0 })],
    ["linearized-compact", problemOf("dt(u) = dxx(u) - u(x, t - 0.25) + f", smooth("exp(-t)*sin(x)"))],
    ["wsgd-cn", problemOf("dt(u) = riesz(u, x, 1.5) + f", smooth("exp(-t)*x^2*(1 - x)^2"))],
  ])("raises no alarm for %s on %j", async (scheme, problem) => {
    expect((await solve(problem, { scheme, grid: { x: 8, t: 8 } })).warnings).toEqual([]);
  });
});

describe("a declared scheme keeps its order in space", () => {
  const robin = { "x = 0": "dx(u) - u = dx(U) - U", "x = 1": "dx(u) + 2*u = dx(U) + 2*U" };
  const sides = Object.entries({ Neumann: { x: "dx(u) = dx(U)" }, Robin: robin, periodic: { x: "periodic" } });
  const cases = (["l1-compact", "tl1-compact-adi"] as const).flatMap((scheme) =>
    sides.map(([kind, side]) => [kind, scheme, side] as const),
  );

  it.each(cases)("with %s sides: %s", async (_, scheme, side) => {
    const y = scheme === "tl1-compact-adi";
    const problem = {
      equation: `caputo(u, t, 0.5) = dxx(u)${y ? " + dyy(u)" : ""} + f`,
      domain: { x: [0, 1], ...(y && { y: [0, 1] }), t: [0, 0.1] },
      define: { U: `(1 + t)*sin(2*pi*x + 1)${y ? "*cos(y + 0.3)" : ""}` },
      exact: "U",
      manufacture: "f",
      boundary: { ...side, ...(y && { y: "dy(u) = dy(U)" }) },
    };
    const run = async (n: number) =>
      (await solve(problem, { scheme, grid: { x: n, ...(y && { y: n }), t: 8 } })).solution;
    const [coarse, middle, fine] = [await run(16), await run(32), await run(64)];
    expect(Math.log2(nestedDifference(coarse, middle) / nestedDifference(middle, fine))).toBeGreaterThan(3.9);
  });
});
