import { describe, expect, it, vi } from "vitest";
import { InputError } from "../../src/language/source.js";
import { compilingOnce } from "../../src/sweep/compile-once.js";
import { planSweep } from "../../src/sweep/plan.js";
import { rowMaker } from "../../src/sweep/rows.js";
import type { SweepDefinition } from "../../src/sweep/types.js";
import type { Outcome, Task } from "../../src/sweep/worker.js";

const PROBLEM = {
  equation: "dt(u) = K*dxx(u) - status*u",
  domain: { x: [0, 1], t: [0, 1] },
  parameters: { K: 1, status: 0 },
  initial: "sin(pi*x)",
  boundary: 0,
};

function jobsOf(definition: SweepDefinition) {
  const plan = planSweep(PROBLEM, definition);
  return Array.from({ length: plan.runs }, (_, k) => plan.job(k + 1));
}

describe("the plan of a sweep", () => {
  it.each([
    ["0.5, 1/4, max(1, 2)", [0.5, 0.25, 2]],
    ["0.1..0.5:0.1", [0.1, 0.2, 0.3, 0.4, 0.5]],
    ["0.3..-0.1:-0.1", [0.3, 0.2, 0.1, 0, -0.1]],
    ["0..1:0.4", [0, 0.4, 0.8]],
    ["0..1:n4", [0, 1 / 3, 2 / 3, 1]],
    ["1e-3..1:x10", [0.001, 0.01, 0.1, 1]],
    ["1..3,10", [1, 2, 3, 10]],
  ])("reads the values %s", (K, values) => {
    expect(jobsOf({ over: { K } }).flatMap((job) => job.parameters)).toEqual(values);
  });

  it("takes every combination, with the last name varying fastest", () => {
    const jobs = jobsOf({ over: { scheme: "forward-euler,wsgd-cn", t: [10, "20"] }, grid: { x: 4, t: 1 } });
    expect(jobs.map(({ options }) => [options.scheme, options.grid])).toEqual([
      ["forward-euler", { x: 4, t: 10 }],
      ["forward-euler", { x: 4, t: 20 }],
      ["wsgd-cn", { x: 4, t: 10 }],
      ["wsgd-cn", { x: 4, t: 20 }],
    ]);
    const grids = [
      { x: 4, t: 8 },
      { x: 8, t: 32 },
    ];
    for (const grid of ["(x=4,t=8), (x=8,t=32)", grids])
      expect(jobsOf({ over: { grid } }).map(({ options }) => options.grid)).toEqual(grids);
  });

  it.each<[SweepDefinition, RegExp]>([
    [{ over: { t: "8,16" } }, /the grid lacks x/],
    [{ over: {} }, /nothing to vary/],
    [{ over: { k: "1" } }, /no parameter or grid axis k/],
    [{ over: { K: "1,,2" } }, /a value is missing/],
    [{ over: { K: "0,1,0,2" } }, /hold 0 twice/],
    [{ over: { K: "0:0.1:1" } }, /different ways/],
    [{ over: { K: "0.1..0.9" } }, /needs a step/],
    [{ over: { K: "1..0:0.1" } }, /never gets from 1 to 0/],
    [{ over: { K: "0..1:0" } }, /never gets/],
    [{ over: { K: "0..1:x2" } }, /never gets/],
    [{ over: { K: "0..1:1e-9" } }, /limit/],
    [{ over: { K: "1..2000", status: "1..2000" } }, /4000000 runs/],
    [{ over: { t: "2.5" } }, /whole number/],
    [{ over: { t: "4", grid: "(t=8)" } }, /varies t twice/],
    [{ over: { grid: "x=4,t=8" } }, /same axes/],
    [{ over: { grid: "(y=4)" } }, /no axis y/],
    [{ over: { K: "1" }, set: { K: 2 } }, /both given and swept/],
    [{ over: { K: "1" }, at: [{ y: 1 }] }, /a point/],
    [{ over: { scheme: "forward-eulr" } }, /neither in the catalogue/],
  ])("refuses %j", (definition, reason) => {
    expect(() => planSweep(PROBLEM, definition)).toThrow(InputError);
    expect(() => planSweep(PROBLEM, definition)).toThrow(reason);
  });

  it("has a fingerprint that changes with whatever decides the rows", () => {
    const base = { over: { K: "1,2" } };
    const changes = [
      {},
      { over: { K: "2,1" } },
      { set: { status: 1 } },
      { grid: { x: 4, t: 8 } },
      { scheme: "forward-euler" },
      { at: [{ x: 0.5 }] },
      { accuracy: 1e-3 },
    ];
    const plans = [
      ...changes.map((change) => planSweep(PROBLEM, { ...base, ...change })),
      planSweep({ ...PROBLEM, boundary: 1 }, base),
    ];
    expect(new Set(plans.map((plan) => plan.fingerprint)).size).toBe(plans.length);
    expect(planSweep({ ...PROBLEM }, base).fingerprint).toBe(plans[0].fingerprint);
  });

  it("keeps a parameter apart from a column of the same name", () => {
    const plan = planSweep(PROBLEM, { over: { status: [7] } });
    const row = rowMaker(plan, "stamp").rowOf(plan.job(1), { message: "two\nlines" });
    expect(row).toMatchObject({ status: "failed", status_: 7, message: "two; lines" });
  });
});

it("holds back the jobs of a scheme until one of them has compiled it, but not until that one ends", async () => {
  const started: { task: Task; end: (outcome: Outcome) => void }[] = [];
  const run = compilingOnce((task) => new Promise((end) => started.push({ task, end })));
  const hasStarted = (...runs: number[]) =>
    vi.waitFor(() => expect(started.map(({ task }) => task.job.run)).toEqual(runs), 60_000);
  const outcomes = jobsOf({ over: { scheme: "forward-euler,wsgd-cn", K: "1..3" } })
    .slice(0, 4)
    .map(run);
  await hasStarted(1, 4);
  started[0].end({ message: "failed before compiling" });
  await hasStarted(1, 4, 2);
  started[2].task.compiled!.postMessage(true);
  await hasStarted(1, 4, 2, 3);
  for (const { end } of started) end({ message: "" });
  await Promise.all(outcomes);
});
