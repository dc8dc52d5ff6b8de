import { describe, expect, it } from "vitest";
import { findCalls } from "../../src/algebra/expr.js";
import { accuracyOf } from "../../src/analysis/truncation/index.js";
import { composedScheme } from "../../src/api/composed.js";
import { loadProblem } from "../../src/api/input.js";
import { solve } from "../../src/api/solve.js";
import { breaksOf } from "../../src/compose/breaks.js";
import { composeScheme } from "../../src/compose/index.js";
import { lower } from "../../src/lower/lower.js";
import { packageFile } from "../../src/package-files.js";
import { workspace } from "../cli/program.js";

const ode = (equation: string, more: object = {}) => ({ equation, domain: { t: [0, 3] }, history: 1, ...more });
const pde = (equation: string, more: object = {}) => ({
  equation,
  domain: { x: [0, 1], t: [0, 1] },
  initial: "sin(pi*x)",
  boundary: 0,
  ...more,
});
const EXAMPLE = packageFile("examples/relaxation.yaml");

describe("a composed scheme", () => {
  it("reads as the equation does", () => {
    const text = composeScheme(loadProblem(EXAMPLE));
    expect(text).toContain("step: D(u) = K*Dxx(u) + u*(1 - u(t - tau)) + f(x, t)");
    expect(text).toContain("restart: [tau, 2*tau, 3*tau]");
  });

  it("runs from a file as it does unnamed, and takes edits", async () => {
    const text = composeScheme(loadProblem(EXAMPLE));
    const { folder } = workspace({ "same.yaml": text, "edited.yaml": text.replace("radau(4)", "chebyshev(3)") });
    const valueBy = async (scheme?: string): Promise<number> =>
      (await solve(EXAMPLE, { scheme: scheme && `${folder}/${scheme}`, grid: { x: 32, t: 32 }, at: [{ x: 0.7 }] }))
        .values[0].u;
    const [unnamed, same, edited] = [await valueBy(), await valueBy("same.yaml"), await valueBy("edited.yaml")];
    expect(same).toBe(unnamed);
    expect(edited).not.toBe(unnamed);
    expect(edited).toBeCloseTo(unnamed, 3);
  });

  it("matches its problem to the last digit", () => {
    const problem = loadProblem(ode("dt(u) = -0.123456789123*1.987654321987*u(t - 1/3)"));
    expect(lower(problem, composedScheme(problem).scheme).equations).toEqual([problem.equations[0].residual]);
  });

  it("takes another source, but not another equation or an order out of its range", () => {
    const parameters = { a: 0.5 };
    const { scheme } = composedScheme(loadProblem(ode("caputo(u, t, a) = -u^2", { parameters })));
    const lowered = (equation: string, a: number) => () =>
      lower(loadProblem(ode(equation, { parameters }), { a }), scheme);
    expect(lowered("sin(t) - u^2 = caputo(u, t, a)", 0.9)().step).toHaveLength(1);
    expect(lowered("caputo(u, t, a) = -u^3", 0.5)).toThrow(/does not take this problem/);
    expect(lowered("caputo(u, t, a) = -u^2", 1.5)).toThrow(/0 < a <= 1/);
  });

  it.each([
    ode("caputo(u, t, 0.3) = -u(t - 1)"),
    pde("caputo(u, t, 1.5) = dxx(u)", { velocity: 0 }),
    pde("dt(u) + dx(u) = 0", { boundary: "periodic" }),
    pde("caputo(u, t, 0.5) = dx((1 + u^2)*dx(u))"),
    pde("dt(u) = riesz(u, x, 1.5) + rl(u, x, 1.2)"),
  ])("has the orders that it states, for $equation", (input) => {
    const problem = loadProblem(input);
    const composed = composedScheme(problem, { accuracy: 1e-3 });
    const form = lower(problem, composed.scheme);
    const { consistent, claims } = accuracyOf(form);
    expect([consistent, ...new Set(claims.map(({ verdict }) => verdict))]).toEqual([true, "confirmed"]);
  });

  it("gives order 2 to a Riesz problem, whose solution is singular at the ends", async () => {
    const problem = pde("dt(u) = riesz(u, x, 1.5) + gamma(2.5)", { initial: "(x*(1 - x))^0.75" });
    const error = async (x: number): Promise<number> =>
      Math.abs((await solve(problem, { grid: { x, t: 8 }, at: [{ x: 0.5 }] })).values[0].u - 0.25 ** 0.75);
    expect(Math.log2((await error(64)) / (await error(128)))).toBeGreaterThan(1.8);
  });

  it.each([
    [ode("integral(caputo(u, t, a), a, 0, 1) = -u"), /integral over the order/],
    [pde("dt(u) = -dxx(dxx(u))"), /more than two derivatives in x/],
    [
      {
        equation: "dt(u) + dx(u) = dxx(u)",
        domain: { t: [0, 1] },
        mesh: { disc: { radius: 1 }, size: 0.5 },
        initial: 1,
        boundary: 1,
      },
      /on a triangulation/,
    ],
  ])("is refused, with the reason, for %j", (problem, reason) => {
    expect(() => composeScheme(loadProblem(problem))).toThrow(reason);
  });
});

describe("the times at which smoothness breaks", () => {
  it.each([
    ["dt(u) = -u(t - 1) - u(t - sqrt(2))", [1, Math.SQRT2, 2, 1 + Math.SQRT2, 2 * Math.SQRT2]],
    ["dt(u) = -u(t/2)", []],
    ["dt(u) = -u(t - 1.2) + (t < 0.5 ? 1 : 0)", [0.5, 1.2, 1.7, 2.4, 2.9]],
    ["dt(u) = -u(log(1 + t) - 1)", [Math.E - 1]],
    ["dt(u) = -integral(u(t - s), s, 0, 1.4)", [1.4, 2.8]],
    ["dt(u) = abs(cos(t))", [Math.PI / 2]],
  ])("of %s", (equation, times) => {
    const found = breaksOf(loadProblem(ode(equation)), 8, 100).map(({ value }) => value);
    expect(found).toEqual(times.map((time) => expect.closeTo(time, 13)));
  });
});

describe("a manufactured source", () => {
  it.each([
    ["t^2.5 + (1 + t)^3", true],
    ["exp(-2*t)", true],
    ["sin(3*t + 1)", true],
    ["1/(1 + t^2)", false],
  ])("makes %s the solution", async (exact, isClosed) => {
    const problem = {
      equation: "caputo(u, t, 0.4) + fracint(u, t, 0.7) = f",
      domain: { t: [0, 1] },
      exact,
      manufacture: "f",
    };
    expect(findCalls(loadProblem(problem).equations[0].residual, "fractionalIntegral").length === 0).toBe(isClosed);
    expect((await solve(problem, { accuracy: 1e-8, maxSeconds: Infinity })).errors!.max).toBeLessThan(1e-8);
  });
});
