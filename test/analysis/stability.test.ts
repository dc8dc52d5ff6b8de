import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { stability, stepLimit } from "../../src/analysis/stability/index.js";
import { loadProblem, loadScheme } from "../../src/api/input.js";
import type { Input, Stability } from "../../src/api/types.js";
import { catalogueNames } from "../../src/catalogue/index.js";
import { lower } from "../../src/lower/lower.js";
import type { Grid } from "../../src/runtime/run.js";
import { declared, formOf, onClass } from "./stability-schemes.js";

interface Case {
  readonly id: string;
  readonly scheme: string;
  readonly problem: Input;
  readonly grid: Grid;
  readonly stability: Pick<Stability, "kind" | "maxStep">;
}

const CASES = JSON.parse(readFileSync(new URL("../cases/stability.json", import.meta.url), "utf8")) as Case[];

const HEAT = "dt(u) = K*dxx(u)";
const ADVECTION = "dt(u) + a*dx(u) = 0";
const BOTH = "dt(u) + a*dx(u) = K*dxx(u)";
const WAVE = "dtt(u) = K*dxx(u)";
const SUBDIFFUSION = "caputo(u, t, alpha) = K*dxx(u)";
const EULER = "(u - u[n-1])/ht";
const positive = { where: ["K > 0"] };
const fractional = (L: unknown, more: object = {}) => ({ t: { L }, where: ["K > 0", "0 < alpha < 1"], ...more });
const bdf = (order: number) => ({ t: { B: `sum((1 - z)^k/k, k, 1, ${order})/h` } });
const rk4 = (pattern: string, f: string) =>
  declared(
    pattern,
    [
      `p = u[n-1] + ht/2*${f}(u[n-1])`,
      `q = u[n-1] + ht/2*${f}(p)`,
      `r = u[n-1] + ht*${f}(q)`,
      `u = u[n-1] + ht/6*${f}(u[n-1] + 2*p + 2*q + r)`,
    ],
    { unknowns: { p: "u", q: "u", r: "u" } },
  );
const block = (nodes: string) => declared(ADVECTION, "L(u) + a*Dx(u) = 0", { nodes, t: { L: { of: "dt(u)" } } });
const centred = declared(BOTH, `${EULER} + a*Dx(u[n-1]) = K*Dxx(u[n-1])`, positive);

describe("the reference cases", () => {
  it.each(CASES)("$id", ({ scheme, problem, grid, stability: { kind, maxStep } }) => {
    const form = lower(loadProblem(problem), loadScheme(scheme));
    const result = stability(form, { grid });
    expect(result.kind).toBe(kind);
    expect(result.notes.join(" ")).toMatch(/Reactions, sources/);
    expect((result.maxStep ?? 1) / (maxStep ?? 1)).toBeCloseTo(1, 5);
    // An implicit step that is long enough may hide the growth, so an unstable scheme is given short ones.
    if (kind === "unstable") expect(stepLimit(form, { ...grid, t: 1000 })).toBe("unstable");
    else expect(stepLimit(form, grid)).toEqual(maxStep && { maxStep: result.maxStep });
  });
});

describe("the catalogue, with its parameters free", () => {
  const heun = "K*ht/hx^alpha <= -2^(1 - alpha)*cos(alpha*pi/2)/(alpha - 1)";
  const conditions: Record<string, string> = {
    "forward-euler": "K*ht/hx^2 <= 1/2",
    "explicit-subdiffusion": "K*ht^(1 - alpha)/hx^2 <= 2^(-alpha - 1)",
    "delay-explicit": "ht*(a + b)/hx^2 <= 1/2 and ht*(a - b)/hx^2 <= 1/2",
    "heun-wsgd": heun,
    "heun-wsgd-frozen": heun,
  };
  it.each(catalogueNames("scheme"))("%s", (name) => {
    const { pattern, time } = loadScheme(name);
    const result = onClass(name);
    if (pattern.axes.length === 0 || time.mesh) expect(result.kind).toBe("unknown");
    else if (name in conditions)
      expect(result).toMatchObject({ kind: "conditional", condition: conditions[name], closedForm: true });
    else expect(result.kind).toBe(name === "unshifted-grunwald" ? "unstable" : "unconditional");
  });
});

describe("textbook schemes", () => {
  it.each([
    ["upwind", declared(ADVECTION, `${EULER} + a*(u - u[i-1])[n-1]/hx = 0`), "a >= 0 and a*ht/hx <= 1"],
    ["Lax-Wendroff", declared(ADVECTION, `${EULER} + a*Dx(u[n-1]) = a^2*ht/2*Dxx(u[n-1])`), "ht*abs(a)/hx <= 1"],
    ["leapfrog", declared(ADVECTION, "(u - u[n-2])/(2*ht) + a*Dx(u[n-1]) = 0"), "ht*abs(a)/hx <= 1"],
    ["Runge-Kutta", rk4("dt(u) = a*dx(u)", "a*Dx"), "ht*abs(a)/hx <= sqrt(8)"],
    ["Adams-Bashforth", declared(HEAT, `${EULER} = K*Dxx(3*u[n-1] - u[n-2])/2`), "K*ht/hx^2 <= 1/4"],
    [
      "compact",
      declared(HEAT, "(u[i-1] + 10*u + u[i+1] - (u[i-1] + 10*u + u[i+1])[n-1])/(12*ht) = K*Dxx(u[n-1])"),
      "K*ht/hx^2 <= 1/3",
    ],
    ["advection-diffusion", centred, "K*ht/hx^2 <= 1/2 and a^2*ht/K <= 2"],
    ["implicit diffusion", declared(BOTH, `${EULER} + a*Dx(u[n-1]) = K*Dxx(u)`, positive), "a^2*ht/K <= 2"],
    ["waves", declared(WAVE, "(u - 2*u[n-1] + u[n-2])/ht^2 = K*Dxx(u[n-1])", positive), "K*ht^2/hx^2 <= 1"],
    [
      "two dimensions",
      declared("dt(u) = K*(dxx(u) + dyy(u))", `${EULER} = K*(Dxx(u) + Dyy(u))[n-1]`, positive),
      "K*ht*(1/hx^2 + 1/hy^2) <= 1/2",
    ],
    [
      "a system",
      declared(["dt(u) = a*dx(v)", "dt(v) = b*dx(u)"], [`${EULER} = a*Dx(v[n-1])`, "(v - v[n-1])/ht = b*Dx(u)"], {
        where: ["a > 0", "b > 0"],
      }),
      "a*b*ht^2/hx^2 <= 4",
    ],
    [
      "explicit L1",
      declared(SUBDIFFUSION, "L(u) = K*Dxx(u[n-1])", fractional({ of: "caputo(u, t, alpha)" })),
      "K*ht^alpha/hx^2 <= -(2^(2 - alpha) - 1)*zeta(alpha - 1)/gamma(2 - alpha)",
    ],
    [
      "a reaction in the class",
      declared("dt(u) = K*dxx(u) + u*(1 - u)", `${EULER} = K*Dxx(u[n-1]) + u[n-1]*(1 - u)`, positive),
      "K*ht/hx^2 <= 1/2",
    ],
  ])("gives the condition in closed form: %s", (_, scheme, condition) => {
    expect(onClass(scheme)).toMatchObject({ kind: "conditional", condition, closedForm: true });
  });

  it("marks a condition that was found numerically", () => {
    expect(onClass(rk4(HEAT, "K*Dxx"))).toMatchObject({ condition: "K*ht/hx^2 <= 0.6963", closedForm: false });
  });

  it.each([
    [
      "Du Fort-Frankel",
      declared(HEAT, "(u - u[n-2])/(2*ht) = K*(u[n-1, i+1] + u[n-1, i-1] - u - u[n-2])/hx^2", positive),
    ],
    ["Crank-Nicolson for advection", declared(ADVECTION, `${EULER} + a*Dx(u + u[n-1])/2 = 0`)],
    ["Newmark", declared(WAVE, "(u - 2*u[n-1] + u[n-2])/ht^2 = K*Dxx(u + 2*u[n-1] + u[n-2])/4", positive)],
    ["BDF6", declared(HEAT, "B(u) = K*Dxx(u)", bdf(6))],
    ["Radau blocks", block("radau(3)")],
    [
      "blocks with memory",
      declared(SUBDIFFUSION, "L(u) = K*Dxx(u)", fractional({ of: "caputo(u, t, alpha)" }, { nodes: "radau(3)" })),
    ],
  ])("finds no growth at any step: %s", (_, scheme) => {
    expect(onClass(scheme).kind).toBe("unconditional");
  });

  it.each([
    ["centred advection", declared(ADVECTION, `${EULER} + a*Dx(u[n-1]) = 0`)],
    ["growth of the fourth order in ht", declared(ADVECTION, `${EULER} + a*Dx(3*u[n-1] - u[n-2])/2 = 0`)],
    [
      "growth of ever longer waves",
      declared(ADVECTION, `${EULER} + a*(2*u[i+1] + 3*u - 6*u[i-1] + u[i-2])[n-1]/(6*hx) = 0`),
    ],
    ["leapfrog for diffusion", declared(HEAT, "(u - u[n-2])/(2*ht) = K*Dxx(u[n-1])", positive)],
    ["BDF7", declared(HEAT, "B(u) = K*Dxx(u)", { ...bdf(7), ...positive })],
    ["blocks with even nodes", block("uniform(4)")],
    [
      "memory with a wrong shift",
      declared("caputo(u, t, alpha) = K*rl(u, x, 3/2)", "L(u - u[0]) = K*G(u)", {
        where: ["K > 0", "0 < alpha < 1"],
        operators: { t: { L: "l1(alpha)" }, x: { G: "grunwald(3/2, 0)" } },
      }),
    ],
  ])("finds growth however small the step: %s", (_, scheme) => {
    expect(onClass(scheme).kind).toBe("unstable");
  });
});

describe("with a problem and a grid", () => {
  const grid = { x: 20, y: 10, t: 10 };
  const plane = "dt(u) + a*dx(u) + b*dy(u) = K*(dxx(u) + dyy(u))";
  it.each([
    ["the longest waves", formOf(centred, "dt(u) + 100*dx(u) = 0.001*dxx(u)"), 2e-7],
    [
      "the longest waves in their worst direction",
      formOf(
        declared(plane, `${EULER} + (a*Dx(u) + b*Dy(u) - K*(Dxx(u) + Dyy(u)))[n-1] = 0`),
        "dt(u) + 3*dx(u) - 4*dy(u) = 0.01*(dxx(u) + dyy(u))",
      ),
      8e-4,
    ],
    ["a small order", formOf("explicit-subdiffusion", "dt(u) = rl(dxx(u), t, 0.95)"), (2 ** -1.95 / 400) ** 20],
    ["a strong reaction, which is left out", formOf("forward-euler", "dt(u) = dxx(u) + 5000*u"), 1 / 800],
    [
      "a coefficient at its peak",
      formOf(
        declared("dt(u) = K(x, t)*dxx(u)", `${EULER} = (K(x, t)*Dxx(u))[n-1]`),
        "dt(u) = (1 + 3*t*sin(pi*x))*dxx(u)",
      ),
      1 / 3200,
    ],
    [
      "a coefficient that vanishes on the boundary",
      formOf(declared("r(x)*dt(u) = dxx(u)", `r(x)*${EULER} = Dxx(u[n-1])`), "x*dt(u) = dxx(u)"),
      1 / 16000,
    ],
    [
      "a coefficient at the boundary data",
      formOf(declared("dt(u) = K(u)*dxx(u)", `${EULER} = (K(u)*Dxx(u))[n-1]`), "dt(u) = (1 + u^2)*dxx(u)", {
        boundary: "2*t",
      }),
      1 / 4000,
    ],
    [
      "a nonlinear flux",
      formOf(
        declared("dt(u) + dx(F(u)) = 0", "(u - (u[i+1] + u[i-1])[n-1]/2)/ht + Dx(F(u))[n-1] = 0"),
        "dt(u) + dx(u^2) = 0",
      ),
      1 / 40,
    ],
    [
      "a reaction that sets the denominator",
      formOf(
        declared("dt(u) = dxx(u) - r*u", "(u - u[n-1])*r/(1 - exp(-r*ht)) = Dxx(u[n-1]) - r*u[n-1]"),
        "dt(u) = dxx(u) - 200*u",
      ),
      -Math.log(3 / 4) / 200,
    ],
    ["a lag", formOf("delay-explicit", "dt(u) = dxx(u) - 0.5*dxx(u(x, t - 0.5))", { history: 0 }), 1 / 1200],
  ])("finds the limit: %s", (_, form, maxStep) => {
    expect(stability(form, { grid }).maxStep! / maxStep).toBeCloseTo(1, 4);
    expect(stepLimit(form, grid)).toEqual({ maxStep: expect.closeTo(maxStep, 4 - Math.log10(maxStep)) });
  });

  it("lets a grid at the limit pass, and not one step fewer", () => {
    const form = formOf("forward-euler", "dt(u) = dxx(u)");
    expect(stepLimit(form, { x: 20, t: 800 })).toBeUndefined();
    expect(stepLimit(form, { x: 20, t: 799 })).toEqual({ maxStep: 0.00125 });
  });

  it("tells a lag that is too long from one that is short enough", () => {
    const lagging = (lag: number) =>
      formOf("delay-explicit", `dt(u) = dxx(u) + 2*dxx(u(x, t - ${lag}))`, { history: 0 });
    const long = stability(lagging(0.5), { grid });
    expect(long.kind).toBe("unstable");
    expect(long.notes[0]).toMatch(/in the equation itself/);
    expect(stability(lagging(1e-4), { grid })).toMatchObject({
      kind: "conditional",
      maxStep: expect.closeTo(1e-4, 10),
    });
  });

  it("gives the condition but no step without a grid", () => {
    const result = stability(formOf("forward-euler", "dt(u) = K*dxx(u)", { parameters: { K: 3 } }));
    expect(result).toMatchObject({ kind: "conditional", condition: "K*ht/hx^2 <= 1/2" });
    expect(result.maxStep).toBeUndefined();
  });

  it("plots the growth of each mode", () => {
    const curves = stability(formOf("forward-euler", "dt(u) = dxx(u)"), { grid }).amplification!;
    expect(curves).toHaveLength(3);
    for (const { ht, points } of curves)
      for (const [theta, growth] of points)
        expect(growth).toBeCloseTo(Math.abs(1 - 1600 * ht * Math.sin(theta / 2) ** 2), 8);
  });

  it("plots growth with memory", () => {
    const { ht, points } = stability(formOf("explicit-subdiffusion", "dt(u) = rl(dxx(u), t, 0.5)"), { grid })
      .amplification![2];
    // At θ = π the root solves √(1 − z) = −r·z.
    const r = 1600 * Math.sqrt(ht);
    expect(points.at(-1)![1]).toBeCloseTo((2 * r * r) / (1 + Math.sqrt(1 + 4 * r * r)), 5);
    expect(points[8][1]).toBe(1);
  });

  it.each([
    ["an uneven mesh", formOf("tl1-adi", "caputo(u, t, 0.5) = dxx(u) + dyy(u)"), /uneven/],
    [
      "triangles",
      formOf("backward-euler-galerkin", "dt(u) = dxx(u) + dyy(u)", {
        domain: { t: [0, 1] },
        mesh: {
          nodes: [
            [0, 0],
            [1, 0],
            [0, 1],
            [0.3, 0.3],
          ],
          triangles: [
            [0, 1, 3],
            [1, 2, 3],
            [2, 0, 3],
          ],
        },
      }),
      /triangulation/,
    ],
  ])("says why there is no answer for %s", (_, form, reason) => {
    const { kind, notes } = stability(form, { grid });
    expect([kind, notes[0]]).toEqual(["unknown", expect.stringMatching(reason)]);
    expect(stepLimit(form, grid)).toBeUndefined();
  });
});

describe("without a space derivative", () => {
  const ODE = "dt(u) = f(t, u)";
  it("traces the circle of Euler's method", () => {
    const { kind, region } = onClass(declared(ODE, `${EULER} = f(t, u)[n-1]`));
    expect(kind).toBe("unknown");
    expect(region!.description).toContain("-2 <= ht*lambda <= 0");
    expect(region!.boundary.length).toBeGreaterThan(50);
    for (const [re, im] of region!.boundary) expect(Math.hypot(re + 1, im)).toBeCloseTo(1, 10);
  });

  it.each([
    [declared(ODE, "B(u) = f(t, u)", bdf(4)), "within 73.4 degrees"],
    [declared(ODE, "(u - u[n-2])/(2*ht) = f(t, u)[n-1]"), "grow even where"],
    [declared("dtt(u) = f(t, u)", "(u - 2*u[n-1] + u[n-2])/ht^2 = f(t, u)[n-1]"), "-4 <= ht^2*lambda <= 0"],
    [
      declared("caputo(u, t, 1/2) = f(t, u)", "L(u) = f(t, u)", {
        nodes: "radau(2)",
        t: { L: { of: "caputo(u, t, 1/2)" } },
      }),
      "within 135 degrees",
    ],
  ])("describes the region", (scheme, words) => {
    expect(onClass(scheme).region!.description).toContain(words);
  });
});
