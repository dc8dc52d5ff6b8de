import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { largestDifference } from "../../src/runtime/run.js";

const amounts = ["1", "t", "(1 + t^2)", "K*sin(3*t)", "(t - 2*sin(3*t))", "exp(-t)"];
const shapes = ["1", "x", "(x - x^2)", "(3*x^2 - 3*x)", "cos(x)/K", "sin(x - 2*t)", "exp(2*x - t)"];
const source = fc
  .array(fc.tuple(fc.constantFrom(...amounts), fc.constantFrom(...shapes)), { minLength: 4, maxLength: 8 })
  .map((terms) => terms.map((term) => term.join("*")).join(" + "));

const line = { x: [0, 1], t: [0, 1] };
const problemWith = (equation, f, domain = line) => ({
  equation,
  domain,
  define: { f },
  parameters: { K: 0.7 },
  history: "1 + x*(1 + t)",
  boundary: "1 + x*(1 + t)",
});

/** The largest difference from a plain run in which max(…) hides the form of the source. */
async function differenceFromPlain(scheme, equation, f, grid, domain) {
  const fast = await solve(problemWith(equation, f, domain), { scheme, grid });
  const plain = await solve(problemWith(equation, `max(${f}, -1000)`, domain), { scheme, grid, plain: true });
  return largestDifference(fast.solution.fields.u, plain.solution.fields.u);
}

test.each([
  ["l1-compact", "caputo(u, t, 0.6) = K*dxx(u) + f", { x: 21, t: 480 }],
  ["wsgd-cn", "dt(u) = K*riesz(u, x, 1.5) + f", { x: 71, t: 10 }],
  ["linearized-compact", "(2 + x*t)*dt(u) = K*dxx(u) - u*u(x, t - 0.25) + f", { x: 37, t: 20 }],
  [
    "l1-quasi-compact-adi",
    "caputo(u, t, 0.6) = K*rl(u, x, 1.7) + K*rl(u, y, 1.4) + f",
    { x: 14, y: 13, t: 6 },
    { ...line, y: [0, 1] },
  ],
])("%s gives the plain result with a separated source", { timeout: 60000 }, async (scheme, equation, grid, domain) => {
  const property = fc.asyncProperty(source, async (f) => {
    expect(await differenceFromPlain(scheme, equation, f, grid, domain ?? line)).toBeLessThan(1e-11);
  });
  await fc.assert(property, { seed: 1, numRuns: 2, endOnFailure: true });
});

test("terms that share their dependence on time share one array", async () => {
  const problem = problemWith("dt(u) = K*riesz(u, x, 1.5) + f", "cos(t)*(x + 2*x^1.5 - K*x^2.5) + t*(x^3 + sin(x))");
  const { code } = await solve(problem, { scheme: "wsgd-cn", grid: { x: 8, t: 4 } });
  expect(code.match(/fixed: true/g)).toHaveLength(2);
});

test("an exponential whose factors would overflow stays whole", async () => {
  const grid = { x: 16, t: 8 };
  const equation = "caputo(u, t, 0.6) = K*dxx(u) + f";
  expect(await differenceFromPlain("l1-compact", equation, "exp(800*x - 800 - t)", grid, line)).toBeLessThan(1e-11);
});
