import { describe, expect, it } from "vitest";
import { solve } from "../../src/api/solve.js";
import type { Output } from "../../src/api/types.js";
import { estimateFrom } from "../../src/study/accuracy/estimate.js";
import type { State } from "../../src/runtime/run.js";

const ode = (equation: string, end: number, more: object = {}) => ({
  equation,
  domain: { t: [0, end] },
  initial: 1,
  ...more,
});
const HEAT = { equation: "dt(u) = 0.1*dxx(u)", domain: { x: [0, 1], t: [0, 1] }, exact: "exp(-0.1*pi^2*t)*sin(pi*x)" };
const UNTIMED = { maxSeconds: Infinity };

describe("the estimate on one axis", () => {
  const rates = { slowest: 2, fastest: 2 };

  it("sums the changes to come at a low order", () => {
    const error = (intervals: number): number => intervals ** -0.5;
    expect(estimateFrom(error(4) - error(8), error(8) - error(16), 1e-11, rates).error).toBeCloseTo(error(16), 12);
  });

  it("is infinite while the changes do not fall", () => {
    expect(estimateFrom(1e-3, 1e-3, 1e-11, rates).error).toBe(Infinity);
  });

  it("does not trust two runs that agree by chance", () => {
    expect(estimateFrom(1e-3, 0, 1e-11, rates).error).toBeGreaterThan(1e-3 / 16);
  });
});

describe("what is refined", () => {
  it("has a default accuracy", async () => {
    expect((await solve(HEAT, UNTIMED)).accuracy).toMatchObject({ requested: 1e-4, reached: true });
    expect((await solve(ode("dt(u) = -u", 1), UNTIMED)).accuracy).toMatchObject({ requested: 1e-6, reached: true });
  });

  it("runs once on a grid that comes without an accuracy", async () => {
    const result = await solve({ ...HEAT, accuracy: 1e-9 }, { grid: { x: 10, t: 3 } });
    expect([result.grid, result.accuracy]).toEqual([{ x: 10, t: 3 }, undefined]);
    expect(result.errors!.max).toBeLessThan(1e-4);
  });

  it("keeps a grid that meets the accuracy, and doubles one that does not", async () => {
    const grid = { x: 40, t: 12 };
    expect((await solve(HEAT, { ...UNTIMED, grid, accuracy: 1e-4 })).grid).toEqual(grid);
    const finer = await solve(HEAT, { ...UNTIMED, grid, accuracy: 1e-10 });
    expect([80, 160, 320]).toContain(finer.grid.x);
    expect(finer.errors!.max).toBeLessThan(1e-10);
  });

  it("refines only the axis that needs it", async () => {
    const equation = "dt(u) = 0.001*(dxx(u) + dyy(u))";
    const problem = { equation, domain: { x: [0, 1], y: [0, 1], t: [0, 1] }, exact: "exp(-0.4*t)*sin(20*x)*(1 + y)" };
    const { grid } = await solve(problem, UNTIMED);
    expect(grid.x).toBeGreaterThan(grid.y!);
  });

  it("gives the outputs of the final run only, which is also the last run observed", async () => {
    const [outputs, starts]: [Output[], State[]] = [[], []];
    const onStep = (state: State): void => void (state.level === 0 && starts.push(state));
    const onOutput = (output: Output): void => void outputs.push(output);
    const { grid } = await solve(HEAT, { ...UNTIMED, accuracy: 1e-10, times: [0.7, 0.2], onStep, onOutput });
    expect(outputs.map(({ time, domain }) => [time, domain.size])).toEqual([
      [0.2, grid.x! + 1],
      [0.7, grid.x! + 1],
    ]);
    expect(starts.length).toBeGreaterThan(1);
    expect([starts.at(-1)!.steps, starts.at(-1)!.domain.size]).toEqual([grid.t, grid.x! + 1]);
  });

  it("shows the initial data as given, where the steps start from their averages", async () => {
    const outputs: Output[] = [];
    const problem = { ...HEAT, exact: undefined, initial: "x < 0.4 ? 1 : 0", boundary: "dx(u) = 0" };
    await solve(problem, { grid: { x: 16, t: 4 }, times: [0], onOutput: (output) => outputs.push(output) });
    expect([...outputs[0].fields.u]).toEqual(Array.from({ length: 17 }, (_, i) => Number(i < 6.4)));
  });
});

describe("a named scheme without a grid", () => {
  it("is refined at the order that it really has", async () => {
    const problem = {
      ...HEAT,
      equation: "caputo(u, t, 0.5) = dxx(u)",
      exact: "mittagLeffler(-pi^2*t^0.5, 0.5)*sin(pi*x)",
    };
    const { accuracy, errors } = await solve(problem, { ...UNTIMED, scheme: "l1-compact" });
    expect(accuracy!.reached).toBe(true);
    expect(errors!.max / accuracy!.estimate).toBeCloseTo(1, 0);
  });

  it("stays inside its limit of stability", async () => {
    const { grid, errors } = await solve(HEAT, { ...UNTIMED, scheme: "forward-euler", accuracy: 1e-3 });
    expect((0.1 * grid.x! ** 2) / grid.t!).toBeLessThanOrEqual(1 / 2);
    expect(errors!.max).toBeLessThan(1e-3);
  });

  it("keeps its lags whole", async () => {
    const problem = { ...HEAT, equation: "dt(u) = 0.1*dxx(u) - u(x, t - 3/7) + f", manufacture: "f" };
    const { grid, errors } = await solve(problem, { ...UNTIMED, scheme: "linearized-compact" });
    expect(grid.t! % 7).toBe(0);
    expect(errors!.max).toBeLessThan(1e-4);
  });
});

describe("an accuracy out of reach", () => {
  it("ends at the rounding errors", async () => {
    const { accuracy, errors } = await solve(ode("dt(u) = -u", 1, { exact: "exp(-t)" }), {
      ...UNTIMED,
      accuracy: 1e-17,
    });
    expect(accuracy).toMatchObject({ reached: false, reason: expect.stringContaining("rounding") });
    expect(errors!.max).toBeLessThanOrEqual(2 * accuracy!.estimate);
    expect(accuracy!.estimate).toBeLessThan(1e-12);
  });

  it.each([
    ["memory", { ...UNTIMED, maxBytes: 2e5 }, /GB of memory/],
    ["time", { maxSeconds: 0 }, /limit of 0 s/],
  ])("gives the best result within the limit of %s", async (_, limits, reason) => {
    const { accuracy, errors } = await solve(HEAT, { ...limits, accuracy: 1e-13 });
    expect(accuracy).toMatchObject({ reached: false, reason: expect.stringMatching(reason) });
    expect(errors!.max).toBeLessThanOrEqual(2 * accuracy!.estimate);
    expect(accuracy!.estimate).toBeLessThan(1e-4);
  });
});

describe("runs that fail", () => {
  it("are tried again on finer grids", async () => {
    const problem = ode("dt(u) = u^2", 0.999, { exact: "1/(1 - t)" });
    await expect(solve(problem, { grid: { t: 16 } })).rejects.toThrow(/the run failed/);
    expect((await solve(problem, UNTIMED)).errors!.max).toBeLessThan(1e-6);
  });

  it("show a blow-up, and its time", async () => {
    await expect(solve(ode("dt(u) = u^2", 2), UNTIMED)).rejects.toThrow(/blows up near t = (1|0\.999\d*):/);
  });

  it("do not take a sudden but bounded rise for a blow-up", async () => {
    const { values } = await solve(ode("dt(u) = u^2 - u^3/3000", 2), UNTIMED);
    expect(values[0].u).toBeCloseTo(3000, 6);
  });
});
