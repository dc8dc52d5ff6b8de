import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { RunError, SetupError } from "../../src/runtime/errors.js";
import { largestDifference } from "../../src/runtime/run.js";

const own = (scheme) => ({ scheme: "own", ...scheme });
const secondDifference = "(z - 2 + 1/z)/h^2";
const line = { x: [0, 1], t: [0, 1] };
const square = { x: [0, 1], y: [0, 2], t: [0, 1] };

/** Each scheme has no truncation error on its solution, so any error is the solver's. */
describe("polynomials are reproduced", () => {
  test.each([
    {
      name: "a wide stencil with extrapolated rows",
      problem: { equation: "dt(u) = dxx(u) + f", domain: line, exact: "(1 + t)*(x^5 - x^2 + 1)" },
      scheme: {
        for: "dt(u) = dxx(u) + f(x, t)",
        operators: { x: { A: "five_point()" } },
        step: "(u - u[n-1])/ht = A(u) + f(x, t)",
      },
      method: /banded/,
    },
    {
      name: "a nonlinear flux, by Newton's method",
      problem: { equation: "dt(u) = (1 + u^2)*dxx(u) + sin(u) + f", domain: line, exact: "(1 + t)*(x^2 - x/3)" },
      scheme: {
        for: "dt(u) = k(u)*dxx(u) + f(x, t, u)",
        operators: { x: { A: secondDifference } },
        step: "(u - u[n-1])/ht = k(u)*A(u) + f(x, t, u)",
      },
      method: /Newton/,
    },
    {
      name: "a Robin side whose coefficient changes",
      problem: {
        equation: "dt(u) = dxx(u) + f",
        domain: line,
        exact: "(1 + t)*(x^2 + 1)",
        boundary: { "x = 0": "dx(u) = 0", "x = 1": "dx(u) + t*u = 2*(1 + t)^2" },
      },
      scheme: {
        for: "dt(u) = dxx(u) + f(x, t)",
        operators: { x: { A: secondDifference } },
        step: "(u - u[n-1])/ht = A(u) + f(x, t)",
      },
      method: /tridiagonal/,
    },
    {
      name: "a lag shorter than a step",
      problem: { equation: "dt(u) = -u*u(t - 0.03) + f", domain: { t: [0, 1] }, exact: "2 - t", history: "2 - t" },
      scheme: { for: "dt(u) = f(t, past(u))", step: "(u - u[n-1])/ht = f(t, past(u))" },
      method: /Newton/,
    },
    {
      name: "an integral over the past, in a block",
      problem: {
        equation: "dt(u) = -integral(s*u(t + s), s, -0.35, 0) + f",
        domain: { t: [0, 1] },
        exact: "1 + t^2",
        history: "1 + t^2",
      },
      scheme: {
        for: "dt(u) = f(t, past(u))",
        nodes: "radau(2)",
        operators: { t: { D: { of: "dt(u)" } } },
        step: "D(u) = f(t, past(u))",
      },
      method: /LU/,
    },
    {
      name: "a sum that ends at the newest level",
      problem: { equation: "dt(u) = -integral(u(s), s, 0, t) + f", domain: { t: [0, 1] }, exact: "1 + t" },
      scheme: {
        for: "dt(u) = -integral(u(s), s, 0, t) + f(t)",
        step: "(u[n+1] - u)/ht = -ht*(sum(u[k], k, 0, n + 1) - (u[0] + u[n+1])/2) + f(t[n+1])",
      },
      method: /pointwise/,
    },
    {
      name: "memory on a graded mesh",
      problem: { equation: "caputo(u, t, 0.3) = -u + f", domain: { t: [1, 2] }, exact: "3*t - 1" },
      scheme: {
        for: "caputo(u, t, a) = f(t, u)",
        mesh: { t: "s^2" },
        operators: { t: { L: { of: "caputo(u, t, a)" } } },
        step: "L(u) = f(t, u)",
      },
      method: /memory/,
    },
    {
      name: "a velocity that is eliminated, with moving boundary values",
      problem: { equation: "dtt(u) = dxx(u) + dyy(u) + f", domain: square, exact: "(1 + t + t^2)*(x^2 + x*y + 1)" },
      scheme: {
        for: "dtt(u) = dxx(u) + dyy(u) + f(x, y, t)",
        unknowns: { v: "dt(u)" },
        operators: { t: { Dt: "(1 - z)/h", M: "(1 + z)/2" }, x: { A: secondDifference }, y: { B: secondDifference } },
        step: ["Dt(u) = M(v)", "Dt(v) = M(A(u) + B(u) + f(x, y, t))"],
      },
      method: /solve for v:/,
    },
    {
      name: "variable coefficients and a reaction on a rectangle",
      problem: {
        equation: "dt(u) = (1 + x*y*t)*dxx(u) + exp(x)*dyy(u) - u^3 + f",
        domain: square,
        exact: "(1 - t)*(x^2 - y^2/4)",
      },
      scheme: {
        for: "dt(u) = a(x, y, t)*dxx(u) + b(x, y)*dyy(u) + f(x, y, t, u)",
        operators: { x: { A: secondDifference }, y: { B: secondDifference } },
        step: "(u - u[n-1])/ht = a(x, y, t)*A(u) + b(x, y)*B(u) + f(x, y, t, u)",
      },
      method: /Newton/,
    },
    {
      name: "indices on a rectangle",
      problem: { equation: "dt(u) = (dxx(u) + dyy(u))/1000 + f", domain: square, exact: "t + x^3*y^2" },
      scheme: {
        for: "dt(u) = K*(dxx(u) + dyy(u)) + f(x, y, t)",
        step: "(u[n+1] - u)/ht = K*((u[i+1] - 2*u + u[i-1])/hx^2 + (u[j+1] - 2*u + u[j-1])/hy^2) + f(x, y, t)",
      },
      method: /pointwise/,
    },
  ])("$name", async ({ problem, scheme, method }) => {
    const grid = Object.fromEntries(Object.keys(problem.domain).map((axis) => [axis, { t: 10, x: 9, y: 7 }[axis]]));
    const { errors, methods } = await solve({ ...problem, manufacture: "f" }, { scheme: own(scheme), grid });
    expect(errors.max).toBeLessThan(1e-11);
    expect(methods.join()).toMatch(method);
  });
});

test("a Grünwald scheme agrees with its textbook loops", async () => {
  const [m, steps, alpha, beta] = [7, 12, 0.6, 1.7];
  const [hx, ht] = [1 / m, 0.01 / steps];
  const weights = (order) =>
    Array.from({ length: 20 }).reduce((w, _, k) => [...w, w[k] * (1 - (order + 1) / (k + 1))], [1]);
  const [a, b] = [weights(alpha), weights(beta)];
  const levels = [Array.from({ length: m + 1 }, (_, i) => Math.cos(i * hx))];
  for (let n = 1; n <= steps; n++) {
    const last = levels[n - 1];
    const next = last.map((_, i) => {
      if (i === 0 || i === m) return Math.cos(i * hx) + n * ht;
      const space = last.slice(0, i + 2).reduce((sum, value, j) => sum + b[i + 1 - j] * value, 0) / hx ** beta;
      const memory = levels.reduce((sum, level, k) => sum + a[n - k] * (level[i] - levels[0][i]), 0);
      return levels[0][i] - memory + ht ** alpha * ((1 + i * hx) * space + Math.sin(i * hx - n * ht) * last[i]);
    });
    levels.push(next);
  }
  const problem = {
    equation: `caputo(u, t, ${alpha}) = (1 + x)*rl(u, x, ${beta}) + sin(x - t)*u`,
    domain: { x: [0, 1], t: [0, 0.01] },
    initial: "cos(x)",
    boundary: "cos(x) + t",
  };
  const scheme = own({
    for: "caputo(u, t, a) = k(x)*rl(u, x, b) + f(x, t, u)",
    operators: { t: { G: "grunwald(a, 0)" }, x: { S: "grunwald(b, 1)" } },
    step: "G(u - u[0]) = k(x)*S(u[n-1]) + f(x, t, u[n-1])",
  });
  const { solution } = await solve(problem, { scheme, grid: { x: m, t: steps } });
  expect(largestDifference(solution.fields.u, Float64Array.from(levels[steps]))).toBeLessThan(1e-12);
});

test("random schemes give the same numbers on the fast and the plain path", async () => {
  const declarations = fc.record({
    time: fc.constantFrom("l1(a)", "grunwald(a, 0)", "fbdf2(a)"),
    space: fc.constantFrom("centred(b)", "centred4(b)", "-(wsgd(b) + mirror(wsgd(b)))/(2*cos(pi*b/2))"),
    coefficient: fc.constantFrom("1", "(1 + x^2)", "(2 + sin(x*t))"),
    reaction: fc.constantFrom("u", "u[n-1]"),
    x: fc.integer({ min: 5, max: 150 }),
    t: fc.integer({ min: 3, max: 300 }),
  });
  const check = async ({ time, space, coefficient, reaction, x, t }) => {
    const problem = {
      equation: `caputo(u, t, 0.7) = ${coefficient}*riesz(u, x, 1.6) + u*(1 - u) + t*x`,
      domain: line,
      initial: "x",
      boundary: "x*exp(-t)",
    };
    const scheme = own({
      for: "caputo(u, t, a) = k(x, t)*riesz(u, x, b) + f(x, t, u)",
      operators: { t: { L: time }, x: { R: space } },
      step: `L(u - u[0]) = k(x, t)*R(3*u + u[n-1])/4 + f(x, t, ${reaction})`,
    });
    const grid = { x, t: Math.ceil(t / (x > 60 ? 10 : 1)) };
    const [fast, plain] = await Promise.all(
      [false, true].map((isPlain) => solve(problem, { scheme, grid, plain: isPlain })),
    );
    expect(largestDifference(fast.solution.fields.u, plain.solution.fields.u)).toBeLessThan(1e-10);
  };
  await fc.assert(fc.asyncProperty(declarations, check), { seed: 11, numRuns: 8 });
});

describe("a run", () => {
  const heat = { equation: "dt(u) = dxx(u)", domain: line, initial: "x*(1 - x)", boundary: 0 };
  const delayed = { equation: "dt(u) = dxx(u) - u(x, t - 0.3)", domain: line, history: "x*(1 - x)", boundary: 0 };

  test("outside the limit warns, names a grid inside, and stops at the step where it blows up", async () => {
    const warnings = [];
    const run = solve(heat, {
      scheme: "forward-euler",
      grid: { x: 32, t: 200 },
      onWarning: (warning) => warnings.push(warning),
    });
    await expect(run).rejects.toThrow(RunError);
    await expect(run).rejects.toThrow(/at step \d+ of 200/);
    const t = Number(/x=32,t=(\d+)/.exec(warnings.join())[1]);
    expect((await solve(heat, { scheme: "forward-euler", grid: { x: 32, t } })).solution.fields.u[16]).toBeLessThan(
      1e-4,
    );
  });

  test("with a lag off the grid names a grid that fits", async () => {
    await expect(solve(delayed, { scheme: "linearized-compact", grid: { x: 8, t: 16 } })).rejects.toThrow(
      /4\.8.*t=20 fits/,
    );
  });

  test("that reads before the start asks for a history", async () => {
    const scheme = own({
      for: "dt(u) = dxx(u)",
      operators: { x: { A: secondDifference } },
      step: "(3*u - 4*u[n-1] + u[n-2])/(2*ht) = A(u)",
    });
    await expect(solve(heat, { scheme, grid: { x: 8, t: 8 } })).rejects.toThrow(/history/);
  });

  test("that cannot fit is refused with its size", async () => {
    const run = solve(heat, { scheme: "forward-euler", grid: { x: 1e10, t: 1 } });
    await expect(run).rejects.toThrow(SetupError);
    await expect(run).rejects.toThrow(/about [\d,]+ GB/);
  });

  test("reports each level, and stops at a signal", async () => {
    const controller = new AbortController();
    const levels = [];
    const onStep = ({ level }) => levels.push(level) > 3 && controller.abort();
    const run = solve(delayed, {
      scheme: "linearized-compact",
      grid: { x: 8, t: 20 },
      onStep,
      signal: controller.signal,
    });
    await expect(run).rejects.toMatchObject({ name: "AbortError" });
    expect(levels).toEqual([0, 1, 2, 3]);
  });

  test("with other parameters uses the same code", async () => {
    const problem = { ...heat, equation: "caputo(u, t, alpha) = K*dxx(u)", parameters: { alpha: 0.3, K: 1 } };
    const [first, second] = await Promise.all(
      [{}, { alpha: 0.8, K: 2 }].map((set) => solve(problem, { scheme: "l1-compact", grid: { x: 8, t: 8 }, set })),
    );
    expect(second.code).toBe(first.code);
    expect([first.orderValue.t, second.orderValue.t]).toEqual([1.7, 1.2]);
  });
});

test("solve gives the stability limit of its grid when asked", async () => {
  const problem = { equation: "dt(u) = dxx(u)", domain: line, initial: "x*(1 - x)", boundary: 0 };
  const { stability } = await solve(problem, { scheme: "forward-euler", grid: { x: 4, t: 40 }, stability: true });
  expect(stability).toMatchObject({ kind: "conditional", maxStep: expect.closeTo(1 / 32, 5) });
});
