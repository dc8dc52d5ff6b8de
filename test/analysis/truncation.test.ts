import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { audit } from "../../src/api/audit.js";
import { solve } from "../../src/api/solve.js";

const heat = "dt(u) = K*dxx(u) + f(x, t, u)";
const centred = { x: { A: "K*(z - 2 + 1/z)/h^2" } };
const auditOf = (scheme, options = {}) =>
  audit(typeof scheme === "string" ? scheme : { scheme: "own", ...scheme }, options);
const termsOf = ({ truncation }) =>
  Object.fromEntries(truncation[0].terms.map((term) => [term.steps, term.coefficient]));

describe("terms", () => {
  test("the L1 formula has its zeta constant", async () => {
    const result = await auditOf("l1-compact");
    expect(result.order).toEqual({ t: "2 - alpha", x: "4" });
    expect(termsOf(result)).toEqual({
      "ht^(2 - alpha)": "dtt(u)*zeta(alpha - 1)/gamma(2 - alpha)",
      "hx^4": "K*dxx(dxx(dxx(u)))/240",
    });
  });

  test("an interpolant of degree 1 has the same error as the L1 generating function", async () => {
    const [pieces, weights] = await Promise.all(["l1-central", "l1-compact"].map((name) => auditOf(name)));
    expect(termsOf(pieces)["ht^(2 - alpha)"]).toBe(termsOf(weights)["ht^(2 - alpha)"]);
  });

  test("a splitting term competes with the memory's error", async () => {
    expect((await auditOf("l1-quasi-compact-adi")).order.t).toBe("min(2*g, 2 - g)");
    expect((await auditOf("l1-quasi-compact-adi", { set: { g: 0.4 } })).orderValue.t).toBeCloseTo(0.8, 12);
  });

  test("further powers come with terms", async () => {
    expect(Object.keys(termsOf(await auditOf("wsgd-cn", { terms: 2 }))).sort()).toEqual([
      "ht^2",
      "ht^4",
      "hx^2",
      "hx^3",
    ]);
  });

  test("each equation of a system has its own", async () => {
    const { truncation } = await auditOf({
      for: ["dt(u) = c*dx(v)", "dt(v) = c*dx(u)"],
      operators: { x: { Dx: "(1/z - z)/(2*h)" } },
      step: ["(u - u[n-1])/ht = c*Dx(v[n-1])", "(v - v[n-1])/ht = c*Dx(u)"],
    });
    expect(truncation.map(({ field, terms }) => [field, terms.at(-1).coefficient])).toEqual([
      ["u", "-c*dxx(dx(v))/6"],
      ["v", "-c*dxx(dx(u))/6"],
    ]);
  });
});

describe("orders", () => {
  const bdf2 = "(3*u - 4*u[n-1] + u[n-2])/(2*ht)";
  const euler = "(u - u[n-1])/ht = f(t, u)";
  test.each([
    [
      "Lax-Wendroff, which cancels by the equation",
      {
        for: "dt(u) + c*dx(u) = 0",
        constants: { r: "c*ht/hx" },
        step: "u[n+1] = u - r/2*(u[i+1] - u[i-1]) + r^2/2*(u[i+1] - 2*u + u[i-1])",
      },
      { t: "2", x: "2" },
    ],
    [
      "Runge-Kutta by its slopes",
      {
        for: "dt(u) = f(t, u)",
        unknowns: { k1: "dt(u)", k2: "dt(u)", k3: "dt(u)", k4: "dt(u)" },
        step: [
          "k1 = f(t[n-1], u[n-1])",
          "k2 = f(t[n-1/2], u[n-1] + ht/2*k1)",
          "k3 = f(t[n-1/2], u[n-1] + ht/2*k2)",
          "k4 = f(t, u[n-1] + ht*k3)",
          "u = u[n-1] + ht/6*(k1 + 2*k2 + 2*k3 + k4)",
        ],
      },
      { t: "4" },
    ],
    [
      "an implicit stage with an irrational node",
      {
        for: heat,
        constants: { g: "1 - sqrt(2)/2" },
        unknowns: { p: "u" },
        operators: centred,
        define: { Fp: "A(p) + f(x, t[n - 1 + g], p)" },
        step: ["p = u[n-1] + ht*g*Fp", "u = u[n-1] + ht*((1 - g)*Fp + g*(A(u) + f(x, t, u)))"],
      },
      { t: "2", x: "2" },
    ],
    [
      "product integration of the integral equation",
      {
        for: "caputo(u, t, a) = f(t, u)",
        where: ["0 < a < 1"],
        operators: { t: { J: { of: "fracint(u, t, a)", degree: 1 } } },
        step: "u = u[0] + J(f(t, u))",
      },
      { t: "2" },
    ],
    [
      "harmonic means of a coefficient",
      {
        for: "dt(u) = dx(k(x)*dx(u))",
        define: { R: "integral(1/k(s), s, x, min(x + hx, upper(x)))", L: "integral(1/k(s), s, x - hx, x)" },
        step: "(u - u[n-1])/ht = ((u[i+1] - u)/R - (u - u[i-1])/L)/hx",
      },
      { t: "1", x: "2" },
    ],
    [
      "a trapezoidal sum over a lag",
      {
        for: "dt(u) = K*integral(u(t + s), s, -tau, 0)",
        constants: { m: "tau/ht" },
        define: { I: "ht*(sum(u[n-k], k, 0, m) - (u + u[n-m])/2)" },
        step: "(u - u[n-1])/ht = K*(I + I[n-1])/2",
      },
      { t: "2" },
    ],
    [
      "even weights on an uneven mesh",
      { for: "dt(u) = f(t, u)", mesh: { t: "s^2" }, start: [euler], step: `${bdf2} = f(t, u)` },
      { t: "1" },
    ],
    [
      "weights that follow an uneven mesh",
      {
        for: "dt(u) = f(t, u)",
        mesh: { t: "s^2" },
        define: { w: "ht/(t[n-1] - t[n-2])" },
        start: [euler],
        step: "((1 + 2*w)/(1 + w)*u - (1 + w)*u[n-1] + w^2/(1 + w)*u[n-2])/ht = f(t, u)",
      },
      { t: "2" },
    ],
  ])("%s", async (_, scheme, order) => {
    expect(await auditOf(scheme)).toMatchObject({ consistent: true, order });
  });

  test("a coefficient that vanishes at the problem's values raises the order", async () => {
    const problem = {
      equation: "dt(u) = rl(u, x, a)",
      domain: { x: [0, 1], t: [0, 1] },
      parameters: { a: 1.5 },
      initial: "x*(1 - x)",
      boundary: 0,
    };
    expect((await auditOf("shifted-grunwald-cn", { problem })).orderValue.x).toBe(1);
    expect((await auditOf("shifted-grunwald-cn", { problem, set: { a: 2 } })).orderValue.x).toBe(2);
  });

  test("the leading term predicts the error of a random theta method", async () => {
    const check = async (percent, rate) => {
      const step = `(u - u[n-1])/ht = lambda*(${percent}*u + ${100 - percent}*u[n-1])/100`;
      const scheme = { scheme: "own", for: "dt(u) = lambda*u", step };
      const problem = { equation: `dt(u) = -${rate}*u`, domain: { t: [0, 1] }, exact: `exp(-${rate}*t)` };
      const coefficient = termsOf(await audit(scheme)).ht;
      // On u = exp(λt) a residual c·ht·u leaves the error −c·ht·t·u.
      const text = coefficient.replaceAll("dtt(u)", "lambda^2").replaceAll("dt(u)", "lambda").replaceAll("u", "1");
      const probe = await solve(
        { equation: `dt(w) = ${text}`, parameters: { lambda: -rate }, domain: { t: [0, 1] }, initial: 0 },
        {
          scheme: { scheme: "sum", for: "dt(u) = c", step: "u = u[n-1] + ht*c" },
          grid: { t: 1 },
        },
      );
      const { values } = await solve(problem, { scheme, grid: { t: 4000 } });
      expect(((values[0].u / Math.exp(-rate) - 1) * 4000) / -probe.values[0].w).toBeCloseTo(1, 1);
    };
    const percents = fc.integer({ min: 0, max: 100 }).filter((percent) => Math.abs(percent - 50) > 5);
    await fc.assert(fc.asyncProperty(percents, fc.integer({ min: 1, max: 3 }), check), { seed: 7, numRuns: 5 });
  });
});

describe("verdicts", () => {
  test("a refuted claim comes with the term responsible", async () => {
    const { claims, passed } = await auditOf("heun-wsgd-frozen");
    expect(passed).toBe(false);
    expect(claims[0]).toMatchObject({ axis: "t", claimed: "2", found: "1", verdict: "refuted" });
    expect(claims[0].reason).toContain("f_t(x, t, u, u(t - tau))/2");
  });

  test("Du Fort-Frankel is consistent on a condition", async () => {
    const result = await auditOf({
      for: "dt(u) = K*dxx(u)",
      step: "(u[n+1] - u[n-1])/(2*ht) = K*(u[i+1] - u[n+1] - u[n-1] + u[i-1])/hx^2",
    });
    expect(result).toMatchObject({
      consistent: true,
      consistencyConditions: ["ht^2/hx^2 -> 0"],
      order: { t: "2", x: "2" },
    });
  });

  test("a wrong power of the step is inconsistent", async () => {
    const result = await auditOf({ for: "dt(u) = K*dxx(u)", step: "(u[n+1] - u)/ht = K*(u[i+1] - 2*u + u[i-1])/hx" });
    expect(result).toMatchObject({ consistent: false, passed: false });
  });

  test("a block without memory is consistent at order 1 only", async () => {
    expect((await auditOf("bdf-chebyshev")).consistent).toBe(false);
    expect((await auditOf("bdf-chebyshev", { set: { beta: 1 } })).consistent).toBe(true);
  });

  test("a product of matrices loses its order at the ends", async () => {
    const { order, claims } = await auditOf("centred-pade33-product");
    expect(order.x).toBe("4");
    expect(claims[1]).toMatchObject({ verdict: "refuted", found: "nu" });
  });

  test("a step that counts levels has no expansion", async () => {
    expect(await auditOf("nsfd-full")).toMatchObject({
      consistent: null,
      order: {},
      claims: [{ verdict: "undecided" }],
    });
  });

  test.each([
    ["u = u[0] + ht*dt(u)[0]", { order: "1", orderValue: 1 }],
    ["u = u[0] + ht*dt(u)[0] + ht^2/2*(A(u[0]) + f(x, t[0]))", undefined],
  ])("the start %s of a wave", async (start, lowered) => {
    const result = await auditOf({
      for: "dtt(u) = c^2*dxx(u) + f(x, t)",
      operators: { x: { A: "c^2*(z - 2 + 1/z)/h^2" } },
      start: [start],
      step: "(u[n+1] - 2*u + u[n-1])/ht^2 = A(u) + f(x, t)",
    });
    expect(result.startLowersOrder).toEqual(lowered);
  });

  test("one Euler step lowers BDF3, and the wide rows are reported", async () => {
    const right = "A(u) + f(x, t, u)";
    const result = await auditOf({
      for: heat,
      operators: { x: { A: "K*five_point()" } },
      start: [`(u - u[n-1])/ht = ${right}`, `(3*u - 4*u[n-1] + u[n-2])/(2*ht) = ${right}`],
      step: `(11*u - 18*u[n-1] + 9*u[n-2] - 2*u[n-3])/(6*ht) = ${right}`,
    });
    expect(result).toMatchObject({ order: { t: "3", x: "4" }, startLowersOrder: { order: "2" } });
    expect(result.notes.join()).toContain("extrapolated so as to keep order 4");
  });
});
