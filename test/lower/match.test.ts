import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/algebra/evaluate.js";
import { format, plainName } from "../../src/algebra/format.js";
import { loadScheme } from "../../src/api/input.js";
import { parameterValues } from "../../src/language/problem.js";
import { ABSENT, Bindings } from "../../src/lower/bindings.js";
import { lower } from "../../src/lower/lower.js";
import { match } from "../../src/lower/match.js";
import { type Keys, problemOf, refusal, schemeOf } from "../language/reading.js";

const PARAMETERS: Keys = { parameters: "{K: 3, a: 1.5, two: 2}", define: undefined, history: "x" };

/** What the pattern's names stand for: constants by value, and functions in their arguments A, B, … */
function bound(pattern: string, equation: string, where?: string): Record<string, number | string> {
  const problem = problemOf({ ...PARAMETERS, equation });
  const scheme = schemeOf({ for: pattern, where, operators: undefined, step: "u = u[n-1]" });
  const [{ bindings }] = match(problem, scheme).instances;
  const values = parameterValues(problem);
  const constants = [...bindings.constants].map(([name, e]) => [
    format(name) + (/#\d+/.exec("name" in name ? name.name : "")?.[0] ?? ""),
    e === ABSENT ? "absent" : Number(evaluate(e, values).toFixed(10)),
  ]);
  const functions = [...bindings.functions].map(([name, f]) => [
    plainName(name),
    format(Bindings.body(f, [0, 0, 0, 0])).replace(/argument(\d)\.0/g, (_, k: number) => "ABCD"[k]),
  ]);
  return Object.fromEntries([...constants, ...functions]);
}

describe("matching", () => {
  it.each([
    "dt(w) = K*dxx(w) + sin(x)",
    "sin(x) + dxx(w)*K - dt(w) = 0",
    "2*dt(w)/K - 2*sin(x)/K = 2*dxx(w)",
    "caputo(w, t, 1) = dx(K*dx(w)) + sin(x)",
    "dt(w) = K*riesz(w, x, two) + sin(x)",
    "dt(w) = rl(w, x, 2) + 2*rlRight(w, x, 2) + sin(x)",
  ])("takes %s as the heat equation", (equation) => {
    expect(bound("dt(u) = a*dxx(u) + f(x, t)", equation)).toEqual({ a: 3, f: "sin(A)" });
  });

  it.each<[string, string, Record<string, number | string>]>([
    ["dt(u) = c*riesz(u, x, b)", "dt(u) = rl(u, x, a) + rlRight(u, x, a)", { b: 1.5, c: 1.4142135624 }],
    [
      "dt(u) = l*rl(u, x, b) + r*rlRight(u, x, b)",
      "dt(u) = riesz(u, x, a)",
      { b: 1.5, l: 0.7071067812, r: 0.7071067812 },
    ],
    ["caputo(u, t, b) = c*dxx(u)", "dtt(u) = K*dxx(u)", { b: 2, c: 3 }],
    ["dt(u) = c*rl(dxx(u) + u, t, b)", "dt(u) = 2*rl(u, t, 1/4) + 2*rl(dxx(u), t, 1/4)", { b: 0.25, c: 2 }],
    ["r(x, t)*dt(u) = dxx(u)", "x*dt(u) = 2*dxx(u)", { r: "A/2" }],
    ["dt(u) = dx(k(u)*dx(u))", "dt(u) = dx(exp(u)*dx(u))", { k: "exp(A)" }],
    ["dt(u) = dxx(u) + F(u) + f(x, t)", "dt(u) = dxx(u) + u^2 + t", { F: "A^2", f: "B" }],
    ["dt(u) = dxx(u) + f(u, u(x, t - s))", "dt(u) = dxx(u) + u^2 + sin(u(x, t - a))", { s: 1.5, f: "A^2 + sin(B)" }],
    ["dt(u) = dxx(u) + c*riesz(u, x, b) + f(x)", "dt(u) = dxx(u)", { c: 0, b: "absent", f: "0" }],
    ["dt(u) = dxx(u) + f(u, u(x, t - s))", "dt(u) = dxx(u) + u", { s: "absent", f: "A" }],
  ])("binds %s to %s", (pattern, equation, expected) => expect(bound(pattern, equation)).toEqual(expected));

  it("gives sum(…) any number of terms", () => {
    const found = bound("dt(u) = sum(c*riesz(u, x, b))", "dt(u) = K*riesz(u, x, a) + 5*dxx(u) + riesz(u, x, 1/2)");
    expect([0, 1, 2].map((k) => `${found[`b#${k}`]}: ${found[`c#${k}`]}`).sort()).toEqual(["0.5: 1", "1.5: 3", "2: 5"]);
  });

  it("takes the 200 terms that a rule makes of an integral over the order", () => {
    const problem = problemOf({ equation: "integral(gamma(2 - a)*caputo(u, t, a), a, 0, 1) = dxx(u) + f" });
    const scheme = schemeOf({ for: "sum(p*caputo(u, t, a)) = K*dxx(u) + f(x, t)", orders: "midpoint(200)" });
    expect(lower(problem, scheme).equations[0].args).toHaveLength(202);
  });

  it.each(["K*dt(u) = dxx(u)", "dxx(u) = K*dt(u)"])("chooses the sign of %s so that where holds", (equation) => {
    expect(bound("p*dt(u) = q*dxx(u)", equation, "[p > 0]")).toEqual({ p: 3, q: 1 });
  });

  it("drops the conditions and the terms of a lag that is absent", () => {
    const { step, conditions } = lower(problemOf(), loadScheme("delay-explicit"));
    expect(conditions.map(({ text }) => text)).toEqual(["a(t) > 0"]);
    expect(format(step[0])).not.toMatch(/tau|absent/);
  });

  it.each([
    ["dt(u) = dxx(u) + u^2", "p.yaml:1:11: error: euler does not take this problem: the term u^2 does not fit"],
    ["dt(u) = dxx(u) + K*dx(u)", "the term K*dx(u) does not fit"],
    ["dt(u) = x*dxx(u)", "K must be a constant, not x"],
    ["dt(u) = -K*dxx(u)", "s.yaml:5:9: error: euler needs K > 0, but K = -3"],
  ])("refuses %s", (equation, message) => {
    expect(refusal(() => lower(problemOf({ ...PARAMETERS, equation }), schemeOf({ where: "[K > 0]" })))).toContain(
      message,
    );
  });
});
