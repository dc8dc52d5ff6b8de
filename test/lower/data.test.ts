import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { solve } from "../../src/api/solve.js";
import { formatInputError } from "../../src/language/diagnostic.js";
import type { InputError } from "../../src/language/source.js";
import { EULER, folderWith, HEAT, type Keys, yamlOf } from "../language/reading.js";

function solved(problem: Keys, scheme: Keys = {}): ReturnType<typeof solve> {
  const folder = folderWith({
    "p.yaml": yamlOf({ ...HEAT, scheme: "s.yaml", grid: "x=4,t=10", ...problem }),
    "s.yaml": yamlOf({ ...EULER, ...scheme }),
  });
  return solve(join(folder, "p.yaml"));
}

const DELAY: Keys = { equation: "dt(u) = dxx(u) + u(x, t - K) + f" };
const LAGGING: Keys = {
  for: "dt(u) = dxx(u) + f(x, u(x, t - tau))",
  step: "(u - u[n-1])/ht = Dxx(u) + f(x, u[n - tau/ht])",
};

describe("data that a scheme needs", () => {
  it.each<[Keys, Keys, RegExp]>([
    [{ initial: undefined }, {}, /p.yaml:1:1: error: .*no initial[^]*Add the key initial/],
    [{ boundary: "{x = 0: 0}" }, {}, /p.yaml:1:1: error: .*no boundary for u at x = 1/],
    [
      { equation: "dtt(u) = dxx(u) + f" },
      { for: "dtt(u) = dxx(u) + f(x)", unknowns: "{v: dt(u)}", step: "[u = u[n-1] + ht*v, v = v[n-1] + ht*Dxx(u)]" },
      /p.yaml:1:1: error: .*no velocity[^]*Add the key velocity/,
    ],
    [{ ...DELAY, parameters: "{K: 0.2}" }, LAGGING, /p.yaml:1:28: error: .*add the key history/],
    [{ ...DELAY, parameters: "{K: 0.25}", history: "0" }, LAGGING, /p.yaml:1:28: error: .* 2.5, .*the grid t=12 fits/],
    [{ initial: "1/x" }, {}, /p.yaml:5:10: error: .*not finite/],
    [{ grid: "t=10" }, {}, /p.yaml:8:7: error: the grid lacks x/],
    [{ grid: "x=1e9,t=1" }, {}, /p.yaml:8:7: error: .*would take about \d+ GB/],
  ])("%j", async (problem, scheme, message) => {
    expect(await solved(problem, scheme).catch((error: InputError) => formatInputError(error))).toMatch(message);
  });

  it("need not start at t = 0", async () => {
    const exact = {
      exact: "t*(1 + x^2)",
      manufacture: "f",
      define: undefined,
      initial: undefined,
      boundary: undefined,
    };
    expect((await solved({ ...exact, domain: "{x: [-1, 2*pi], t: [3, 4]}" })).errors!.max).toBeLessThan(1e-11);
  });

  it("give no error against an exact solution that has no value", async () => {
    const { errors, warnings } = await solved({ exact: "log(x - 2)" });
    expect([errors, warnings.at(-1)]).toEqual([undefined, expect.stringContaining("exact is not finite")]);
  });
});

it("solves a neutral equation with the derivative read at the earlier time", async () => {
  const problem = { equation: "u' = u'(t/2)/2 + 3*t/2", domain: { t: [0, 1] }, exact: "t^2" };
  expect((await solve(problem, { grid: { t: 10 } })).errors!.max).toBeLessThan(1e-10);
});

it("stops a run at the step where it blows up", async () => {
  await expect(solved({ define: "{f: exp(1000*t)}" })).rejects.toThrow(/step 3 of 10 \(t = 0.3\): u blew up/);
});
