import { describe, expect, test } from "vitest";
import { loadProblem, loadScheme } from "../../src/api/input.js";
import type { ByAxis, VerifyOptions, VerifyResult } from "../../src/api/types.js";
import { verify } from "../../src/api/verify.js";
import { compile } from "../../src/compile/index.js";
import { packageFile } from "../../src/package-files.js";
import { box, triangulated } from "../../src/runtime/index.js";
import { measure } from "../../src/study/verify/measure.js";
import { normOf } from "../../src/study/verify/norms.js";
import { readOrder } from "../../src/study/verify/reading.js";
import { bdf3WithEulerStart, crankNicolson, type Declaration, duFortFrankel } from "./verify-schemes.js";
import { rungeKuttaLines, SOUND } from "./verify-schemes.js";

const check = (declaration: Declaration, options?: VerifyOptions): Promise<VerifyResult> =>
  verify({ scheme: "mine", ...declaration }, options);

function expectOrders({ passed, order, notes }: VerifyResult, orders: ByAxis<number>): void {
  expect(passed, notes.join("\n")).toBe(true);
  expect(Object.keys(order).sort()).toEqual(Object.keys(orders).sort());
  for (const [axis, wanted] of Object.entries(orders))
    expect(Math.abs(order[axis as "t"]!.measured! / wanted - 1), `the order in ${axis}`).toBeLessThan(0.07);
}

const subdiffusion = packageFile("examples/subdiffusion.yaml");
const heat = { equation: "dt(u) = dxx(u)", domain: { x: [0, 1], t: [0, 0.25] }, exact: "exp(-t)*cos(x)" };
const relaxation = {
  equation: "caputo(u, t, 0.4) = dxx(u)",
  domain: { x: [0, 1], t: [0, 1] },
  initial: "sin(pi*x)",
  boundary: 0,
};

describe("sound declarations", () => {
  test.for(Object.entries(SOUND))("%s", async ([, [declaration, orders]]) => {
    expectOrders(await check(declaration), orders);
  });

  test("Du Fort-Frankel is refined along a path on which it is consistent", async () => {
    const result = await check(duFortFrankel);
    expectOrders(result, { t: 2, x: 2 });
    const [first, second] = result.order.x!.rows.map(({ grid }) => grid);
    expect([second.x! / first.x!, second.t! / first.t!]).toEqual([2, 4]);
  });

  test("the order that Runge-Kutta stages lose to moving boundary data is reported", async () => {
    const result = await check(rungeKuttaLines);
    expectOrders(result, { t: 4, x: 2 });
    expect(result.notes[0]).toMatch(/boundary data that change in time, the order in t is only/);
  });
});

describe("wrong declarations", () => {
  test("a source taken at the end of the step costs Crank-Nicolson an order", async () => {
    const step = "(u - u[n-1])/ht = K*Dxx(u + u[n-1])/2 + f(x, t, u)";
    const { passed, order } = await check({ ...crankNicolson, step, claims: { t: 2, x: 2 } });
    expect(passed).toBe(false);
    expect(order.t).toMatchObject({ claimed: 2, measured: expect.closeTo(1, 1) });
  });

  test("a coefficient that is 1% off converges to another solution", async () => {
    const step = "(u - u[n-1])/ht = (1.01*K*Dxx(u) + f(x, t, u) + (1.01*K*Dxx(u) + f(x, t, u))[n-1])/2";
    const { passed, notes } = await check({ ...crankNicolson, step });
    expect(passed).toBe(false);
    expect(notes.join()).toContain("does not converge to the exact one");
  });

  test("a start that is too crude for the claim", async () => {
    const { passed, order } = await check({ ...bdf3WithEulerStart, claims: { t: 3 } });
    expect(passed).toBe(false);
    expect(order.t!.measured).toBeCloseTo(2, 1);
  });

  test("a multistep formula that is consistent, but not zero-stable", async () => {
    const step = "(u + 4*u[n-1] - 5*u[n-2])/ht = 4*f(t, u)[n-1] + 2*f(t, u)[n-2]";
    const { order, passed } = await check({ for: "dt(u) = f(t, u)", step });
    expect([passed, order.t!.passed]).toEqual([false, false]);
  });

  test("a scheme that claims to be exact, and is not", async () => {
    const exponential = { for: "dt(u) = a*u", claims: { t: "exact" } };
    const [exact, nearly] = ["exp(a*ht)", "exp(a*ht) + ht^5/1000"].map((factor) => ({
      ...exponential,
      step: `u = (${factor})*u[n-1]`,
    }));
    expect((await check(exact)).passed).toBe(true);
    expect((await check(nearly)).passed).toBe(false);
  });

  test("the measurement fails by itself, whatever the audit says", async () => {
    const solver = await compile(loadProblem(heat), loadScheme({ scheme: "mine", ...crankNicolson }));
    const gauge = { norm: "max", over: "final", offGrid: false } as const;
    const { ladders } = await measure(solver, { ...gauge, expected: { t: 2.2, x: Infinity } });
    expect([ladders.t!.passed, ladders.x!.passed]).toEqual([false, false]);
  });
});

describe("a given problem", () => {
  test("is measured against its exact solution", async () => {
    const result = await verify("l1-compact", { problem: subdiffusion });
    expectOrders(result, { t: 1.5, x: 4 });
    expect(result.order.t!.against).toBe("exact");
    expect(result.error!.value).toBeLessThan(1e-5);
  });

  test("fails if its exact solution is wrong, although the grids converge", async () => {
    const { passed, order } = await check(crankNicolson, { problem: { ...heat, exact: "exp(-1.01*t)*cos(x)" } });
    expect([passed, order.t!.passed, order.x!.passed]).toEqual([false, true, true]);
  });

  test("shows the order of its own rough solution, unless one is manufactured", async () => {
    const { passed, order, error } = await verify("l1-compact", { problem: relaxation });
    expect([passed, order.t!.against, error]).toEqual([false, "finer grid", undefined]);
    expect(order.t!.measured).toBeCloseTo(1, 1);
    expectOrders(await verify("l1-compact", { problem: relaxation, manufactured: true }), { t: 1.6, x: 4 });
  });

  test("over all steps, a solution that starts like t^α has order α at best", async () => {
    const { order } = await verify("l1-compact", { problem: relaxation, over: "all" });
    expect(order.t!.measured).toBeLessThan(0.45);
  });

  test.for([{ "x = 0": "dx(u) = 0", "x = 1": "dx(u) + 2*u = 1" }, "periodic"])(
    "keeps the kind of its sides when a solution is manufactured: %j",
    async (boundary) => {
      const problem = { ...heat, exact: undefined, initial: 1, boundary };
      expectOrders(await check(crankNicolson, { problem, manufactured: true, norm: "l2" }), { t: 2, x: 2 });
    },
  );

  test("on a triangulation is refined in time alone", async () => {
    const problem = {
      equation: "dt(u) = dxx(u) + dyy(u) + u",
      domain: { t: [0, 0.1] },
      mesh: { disc: { radius: 1 }, size: 0.3 },
      initial: "1 - x^2 - y^2",
      boundary: 0,
    };
    expectOrders(await verify("backward-euler-galerkin", { problem, norm: "h1" }), { t: 1 });
  });
});

describe("options", () => {
  test("set changes the order that is predicted, and the one that is measured", async () => {
    expectOrders(await verify("l1-compact", { set: { alpha: 0.8 } }), { t: 1.2, x: 4 });
    expectOrders(await verify("l1-compact", { set: { alpha: 0.1 } }), { t: 1.9, x: 4 });
    await expect(verify("l1-compact", { set: { alpha: 1.5 } })).rejects.toThrow(/needs 0 < alpha < 1/);
    await expect(verify("l1-compact", { set: { alfa: 0.5 } })).rejects.toThrow(/no parameter alfa/);
  });

  test("every grid is a multiple of the coarsest", async () => {
    const { order } = await check(crankNicolson, { grid: { x: 5, t: 7 } });
    const grids = [...order.t!.rows, ...order.x!.rows].map(({ grid }) => grid);
    expect(grids.length).toBeGreaterThan(5);
    expect(grids.filter(({ x, t }) => x! % 5 !== 0 || t! % 7 !== 0)).toEqual([]);
  });

  test("a signal stops the runs", async () => {
    await expect(check(crankNicolson, { signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
  });
});

describe("reading an order", () => {
  const samples = (error: (h: number) => number): Parameters<typeof readOrder>[0] =>
    [64, 128, 256, 512, 1024].map((t) => ({ grid: { t }, error: error(1 / t), rounding: 1e-15 }));

  test("allows for a second power close above the first, but not for a lower one", () => {
    const slow = readOrder(
      samples((h) => h ** 1.8 - 1.5 * h ** 2),
      1.8,
    );
    expect([slow.measured! < 1.7, slow.passed]).toEqual([true, true]);
    const low = samples((h) => h ** 1.8 - 2 * h ** 2.8);
    expect(readOrder(low, 2).passed).toBe(false);
  });

  test("leaves out errors at the level of rounding", () => {
    const noisy = samples((h) => Math.max(h ** 6, 9e-16));
    expect(readOrder(noisy, 6)).toMatchObject({ measured: expect.closeTo(6), atRounding: true, passed: true });
    expect(readOrder(noisy, 7).passed).toBe(false);
  });
});

test("the norms of 2x + y on the unit square are its integrals", () => {
  const side = { from: 0, to: 1, intervals: 40 };
  const square = box(side, side);
  const [x, y] = [(k: number) => Math.floor(k / 41) / 40, (k: number) => (k % 41) / 40].map((place) =>
    new Float64Array(square.size).map((_, k) => place(k)),
  );
  const corners = [...x.keys()].filter((k) => x[k] < 1 && y[k] < 1);
  const triangles = Int32Array.from(corners.flatMap((k) => [k, k + 41, k + 42, k, k + 42, k + 1]));
  const values = x.map((_, k) => 2 * x[k] + y[k]);
  for (const domain of [square, triangulated({ x, y, triangles })]) {
    expect(normOf("max", domain, values)).toBe(3);
    expect(normOf("l2", domain, values) ** 2).toBeCloseTo(8 / 3, 2);
    expect(normOf("h1", domain, values) ** 2).toBeCloseTo(8 / 3 + 5, 2);
  }
});

test("shows each run to onStep, and stops at the step after an abort", async () => {
  const controller = new AbortController();
  let [runs, latest] = [0, 0];
  const stopped = verify("l1-compact", {
    signal: controller.signal,
    onStep({ level }) {
      latest = level;
      if (level === 0) runs++;
      if (runs === 3 && level === 2) controller.abort();
    },
  });
  await expect(stopped).rejects.toMatchObject({ name: "AbortError" });
  expect([runs, latest]).toEqual([3, 2]);
});
