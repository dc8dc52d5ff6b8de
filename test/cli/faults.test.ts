import { expect, it } from "vitest";
import { workspace } from "./program.js";

const DECAY = "equation: dt(u) = -a*u\ndomain: {t: [0, 1]}\nparameters: {a: 2}\ninitial: 1\n";
const WEIGHTED = "step: (u - u[n-1])/ht = -a*(q*u + (1 - q)*u[n-1])";

const withScheme = (lines: string) =>
  workspace({ "p.yaml": DECAY, "s.yaml": `scheme: mine\nfor: dt(u) = -a*u\n${lines}\n` });

it.each([
  ["a condition", "where: [a > 0, a < 1]\nstep: (u - u[n-1])/ht = -a*u", "3:16: error: mine needs a < 1, but a = 2"],
  ["a root", `constants: {q: "root(s^2 + a, s, 0, 1)"}\n${WEIGHTED}`, "3:17: error: .* values there are 2 and 3"],
  ["weights", "operators: {t: {L: (1 - z)/sqrt(a - 2 + z)/h}}\nstep: L(u) = -a*u", "3:20: error: .* off the grid"],
])("points at %s that the parameters do not suit", async (_, lines, message) => {
  const { run } = withScheme(lines);
  for (const command of ["solve p.yaml --scheme s.yaml --grid t=8", "verify s.yaml --problem p.yaml"]) {
    const { status, stderr } = await run(command);
    expect(stderr).toMatch(new RegExp(`^s.yaml:${message}`, "m"));
    expect(status).toBe(2);
  }
});

it("takes a root that exists for the problem's parameters, though not for all", async () => {
  const { run } = withScheme(`constants: {q: "root(a^3*s^2 - 2, s, 0, 1)"}\n${WEIGHTED}`);
  const { values } = JSON.parse((await run("solve p.yaml --scheme s.yaml --grid t=8 --json")).stdout);
  expect(values[0].u).toBeCloseTo((7 / 9) ** 8, 13);
});

it("refuses an audit that is too much work, and solves with a warning", async () => {
  const equation = "dtt(u) = -4*u + u(t - 1)/2";
  const { run } = workspace({ "p.yaml": `equation: ${equation}\ndomain: {t: [0, 2]}\nhistory: 1\nvelocity: 0\n` });
  const [audit, solve] = await Promise.all([
    run("audit nsfd-truncated(M=8)"),
    run("solve p.yaml --scheme nsfd-truncated(M=8) --grid t=4"),
  ]);
  expect(audit.stderr).toMatch(/:\d+:\d+: error: the symbolic work is past its limit/);
  expect(solve.stderr).toMatch(/^warning: the order .* is not derived or checked/);
  expect([audit.status, solve.status]).toEqual([2, 0]);
});
