import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { format } from "../../src/algebra/format.js";
import { loadScheme } from "../../src/api/input.js";
import { lower } from "../../src/lower/lower.js";
import { EULER, folderWith, type Keys, problemOf, refusal, schemeOf, yamlOf } from "./reading.js";

const stepOf = (changes: Keys, directory?: string): string[] =>
  lower(problemOf(), schemeOf(changes, directory)).step.map(format);

describe("one step in several spellings", () => {
  it.each<Keys>([
    { step: "(u[n+1] - u[n])/ht = K*Dxx(u[n+1]) + f(x[i], t[n+1])" },
    { step: "(u[n+1, i] - u[i, n])/ht = (K*Dxx(u) + f(x, t))[n+1]" },
    { step: "(u[n-1] - u[n-2])/ht = K*Dxx(u)[n-1] + f(x, t - ht)" },
    { constants: "{k: ht, c: K}", step: "(u - u[n-1])/k = c*Dxx(u) + f(x, t)" },
    { define: "{G(w): K*Dxx(w) + f(x, t)}", step: "(u - u[n-1])/ht = G(u)" },
    { for: "u_t = K*u_xx + f(x, t)" },
    { for: "dt(v) - gamma*dxx(v) = g(x, t)", step: "(v - v[n-1])/ht = gamma*Dxx(v) + g(x, t)" },
    { operators: "{x: {A: z - 2 + 1/z, Dxx: A/h^2}}" },
  ])("%j", (changes) => expect(stepOf(changes)).toEqual(stepOf({})));

  it("imports operators relative to the importing file", () => {
    const folder = folderWith({
      "lib/outer.yaml": "operator: outer\nuse: {inner: inner.yaml}\napproximates: D^2\ngenerating: inner(2)",
      "lib/inner.yaml": "operator: inner\nparameters: [p]\napproximates: D^2\ngenerating: (z - p + 1/z)/h^2",
    });
    expect(stepOf({ use: "{mine: lib/outer.yaml}", operators: "{x: {Dxx: mine()}}" }, folder)).toEqual(stepOf({}));
  });
});

describe("options", () => {
  const text = yamlOf({ ...EULER, options: "{theta: 1}", where: "[0 <= theta <= 1]", claims: "{t: 3 - 2*theta}" });
  const load = (options: string) => loadScheme(join(folderWith({ "s (1).yaml": text }), "s (1).yaml") + options);

  it("have defaults, and are set after the name", () => {
    expect(["", "(theta=max(0, 1/2))"].map((options) => load(options).label)).toEqual([
      "euler(theta=1)",
      "euler(theta=1/2)",
    ]);
  });

  it.each([
    ["(theta=2)", "needs 0 <= theta <= 1, but theta = 2"],
    ["(teta=1)", "Did you mean theta?"],
    ["(0.5)", "expected name=value"],
  ])("refuse %s", (options, message) => expect(refusal(() => load(options))).toContain(message));
});

it("reads zeros beyond the ends only where the scheme says so", () => {
  const operators = "{x: {Dxx: five_point()}}";
  expect(stepOf({ operators })[0]).toContain("extrapolate");
  expect(stepOf({ operators, outside: "zero" })[0]).not.toContain("extrapolate");
});

describe("a mistake has a place, a cause and a suggestion", () => {
  it.each<[Keys, string, string, string]>([
    [{ for: undefined, equation: "dt(u) = 0" }, "4:1", "unknown key", '"for"'],
    [{ for: "dt(u) = ht*dxx(u)" }, "2:14", "ht is the step", "Choose another"],
    [{ operators: "{x: {Dxx: second-difference()}}" }, "3:22", "unknown name second", "second_difference("],
    [{ operators: "{x: {Dxx: second_diference()}}" }, "3:22", "unknown function", "second_difference?"],
    [{ operators: "{x: {Dxx: five_point}}" }, "3:22", "unknown name", "five_point(…)"],
    [{ operators: "{x: {Dxx: u*z}}" }, "3:22", "weights of Dxx vary", "in step instead"],
    [{ step: "(u - u[n-1])/dt = 0" }, "4:20", "dt is a function", "The steps are hx, ht"],
    [{ step: "(u - u[n-1])/h = 0" }, "4:20", "only under operators", "hx or ht"],
    [{ step: "u = u(n-1)" }, "4:11", "square brackets", "u[n-1]"],
    [{ step: "u = u[n-x]" }, "4:11", "an index may not depend", "place"],
    [{ define: "{G(w): Dxx(w)}", operators: "{x: {Dxx: G(1)}}" }, "3:22", "cannot use Dxx", "belongs in step"],
    [{ step: "u = u[2*n]" }, "4:13", "plus a constant", "n - 1"],
    [{ step: "u = u[n-1/2]" }, "4:11", "no value between levels", "mean of two"],
    [{ step: "u = u[n-1] + dxx(u)" }, "4:7", "known data only", "declare an operator"],
    [{ step: "u = u[n-1] + f" }, "4:20", "needs its arguments", "f(…)"],
    [{ step: "0 = f(x, t)" }, "4:7", "nothing to solve for", "u[n-1]"],
    [{ unknowns: "{p: u}" }, "4:7", "2 equations are needed", "each entry of unknowns"],
    [{ unknowns: "{p: u}", step: "[u = u[n-1], u = p[n-1]]" }, "4:8", "newest level of p", "needs an equation"],
    [{ claims: "{t: O(ht)}" }, "5:13", "unknown function O", "A claim is an order"],
    [{ claims: "{t: ht^2}" }, "5:13", "must be a constant", "2 - alpha"],
    [{ outside: "0" }, "5:10", "only be zero", "leave it out"],
    [{ use: "{mine: lost.yaml}" }, "5:13", "no file", "relative"],
  ])("%j", (changes, place, cause, suggestion) => {
    const message = refusal(() => stepOf(changes));
    for (const part of [`s.yaml:${place}: error: `, cause, suggestion]) expect(message).toContain(part);
  });

  it("a cycle of imports", () => {
    const folder = folderWith({ "a.yaml": "operator: a\nuse: {a: a.yaml}\napproximates: D\ngenerating: a()" });
    expect(refusal(() => schemeOf({ use: "{a: a.yaml}" }, folder))).toContain(
      "a.yaml:2:10: error: a.yaml imports itself",
    );
  });

  it.skipIf(process.platform === "win32")("an import of a device", () => {
    expect(refusal(() => schemeOf({ use: "{a: /dev/null}" }))).toMatch(/^s.yaml:5:10: error: .* a pipe or a device/);
  });
});
