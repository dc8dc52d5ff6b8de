import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/algebra/evaluate.js";
import { type Expr, T, X } from "../../src/algebra/expr.js";
import { format } from "../../src/algebra/format.js";
import { loadProblem, namedScheme } from "../../src/api/input.js";
import { parameterValues, type Problem } from "../../src/language/problem.js";
import { folderWith, HEAT, type Keys, problemOf, refusal, yamlOf } from "./reading.js";

const ODE: Keys = {
  domain: "{t: [0, 1]}",
  parameters: undefined,
  define: undefined,
  initial: "1",
  boundary: undefined,
};
const ON_MESH: Keys = { ...ODE, equation: "dt(u) = dxx(u) + dyy(u)", boundary: "0" };

const dataOf = ({ data, fields }: Problem) => data.get(fields[0])!;
const valueOf = (problem: Problem, e: Expr | undefined, x: number, t: number): number =>
  evaluate(e!, new Map([...parameterValues(problem), [X.name, x], [T.name, t]]));

describe("formulas in a problem", () => {
  it.each([
    ["-x^2", -0.25],
    ["2x + 2(x + 1)", 4],
    ["0 < x <= 1/2 and not x == 1 ? 7 : 8", 7],
    ["floor(0.3/K) + ceil(3*K/0.1)", 6],
    ["0.1 + 0.2 == 0.3", 1],
    ["mittagLeffler(x, 1) - exp(x) + integral(2*s, s, 0, x)", 0.25],
    ["2×x² − ln(1)·π\u00a0+ x.^2 .* 2**2", 1.5],
  ])("%s", (initial, expected) => {
    const problem = problemOf({ initial });
    expect(valueOf(problem, dataOf(problem).start[0], 0.5, 0)).toBeCloseTo(expected, 12);
  });

  it.each(["u_t = K·u_xx + f", "u(x, t)' = K*dx(dx(u(x, t))) + f(x, t)", "dt(u) - f = K*uₓₓ"])(
    "reads %s",
    (equation) => {
      expect(problemOf({ equation }).equations[0].residual).toBe(problemOf().equations[0].residual);
    },
  );

  it.each(["lambda", "beta", "e", "E", "D", "h", "i", "gamma", "y", "n", "z"])("may have a parameter %s", (name) => {
    const problem = problemOf({ parameters: `{K: 1, ${name}: 3}`, initial: `2*${name}` });
    expect([valueOf(problem, dataOf(problem).start[0], 0, 0), problem.warnings]).toEqual([6, []]);
  });

  it("finds the fields, which an ODE may call x and y", () => {
    const problem = problemOf({ ...ODE, equation: "[x' = y, y' = -x]", initial: "{y: 2, x: 1}" });
    expect(problem.axes).toEqual([]);
    expect([...problem.data].map(([field, { start }]) => `${field.name} ${format(start[0]!)}`)).toEqual(["x 1", "y 2"]);
  });

  it.each([
    ["u'(t/2)", 1],
    ["u_t(t/2)", 1],
    ["u''(t/2)", 2],
    ["dt(u(t/2))", 1 / 2],
  ])("gives %s a chain-rule factor only where it is asked for", (term, expected) => {
    const problem = problemOf({ ...ODE, equation: `u' = ${term} + f`, exact: "t^2", manufacture: "f" });
    const [[source]] = [...problem.names].filter(([, name]) => name === "f");
    expect(2 - valueOf(problem, source, 0, 1)).toBeCloseTo(expected, 12);
  });
});

describe("the data of a problem", () => {
  it("come from history and exact where they are left out", () => {
    const problem = problemOf({ initial: undefined, boundary: undefined, exact: "x + t^2", history: "7" });
    const { start, sides } = dataOf(problem);
    expect(start.map((e) => format(e!))).toEqual(["7", "2*t", "2"]);
    expect(sides).toEqual([0, 1].map(() => ({ kind: "value", data: dataOf(problem).exact })));
  });

  it("take a condition for each side", () => {
    const [left, right] = dataOf(problemOf({ boundary: '{x = 0: t, "x = 1": dx(u) + 2*u = sin(t)}' })).sides;
    expect(left).toEqual({ kind: "value", data: T });
    expect(right?.kind === "flux" && [right.slope, right.value, right.data].map(format)).toEqual(["1", "2", "sin(t)"]);
  });

  it("follow --set, also through other parameters and the ends of a range", () => {
    const text = yamlOf({ ...HEAT, parameters: "{L: 1, K: L/4}", domain: "{x: [0, 2*L], t: [3, 4]}" });
    const problem = loadProblem(join(folderWith({ "p.yaml": text }), "p.yaml"), { L: "1/2" });
    expect([parameterValues(problem).get("K"), valueOf(problem, problem.ranges.x![1], 0, 0)]).toEqual([1 / 8, 1]);
  });
});

describe("warnings", () => {
  const fan = "triangles: [[0, 1, 5], [1, 2, 5], [2, 3, 5], [3, 0, 5]]";
  it.each<[Keys, RegExp]>([
    [{ parameters: "{K: 1, gamma: 2}", initial: "gamma(3)" }, /gamma\(3\) is read as the function/],
    [{ equation: "dt(u) = K*dxx(u)" }, /f under define is never used/],
    [{ equation: "dt(u) = u'' + f" }, /prime in u'' is read as a derivative in t/],
    [
      { ...ON_MESH, mesh: `{nodes: [[0, 0], [2, 0], [2, 2], [0, 2], [9, 9], [1, 1]], ${fan}}` },
      /no triangle uses node 4/,
    ],
  ])("%j", (changes, warning) => expect(problemOf(changes).warnings).toEqual([expect.stringMatching(warning)]));

  it("tell of a title in a code page that had to be guessed", () => {
    const folder = folderWith({ "p.yaml": Buffer.from(yamlOf({ title: "Mémoire", ...HEAT }), "latin1") });
    expect(loadProblem(join(folder, "p.yaml"))).toMatchObject({ title: "Mémoire", warnings: [/not UTF-8/] });
  });
});

describe("a mistake has a place, a cause and a suggestion", () => {
  it.each<[Keys, string, string, string]>([
    [{ boundry: "0" }, "7:1", "unknown key", '"boundary"'],
    [{ ic: "0" }, "7:1", "unknown key", '"initial"'],
    [{ for: "dt(u) = 0" }, "7:1", "this is a scheme", "--scheme"],
    [{ equation: "du/dt = f" }, "1:11", "unknown name du", "dt(u)"],
    [{ equation: "dt(u) = uxx" }, "1:19", "unknown name uxx", "dxx(u) or u_xx"],
    [{ equation: "dt(u) = laplacian(u)" }, "1:19", "unknown function", "Write dxx(u)"],
    [{ equation: "dt(u) == f" }, "1:11", "equals sign", "= in place of =="],
    [{ equation: "dt(u) = nu*dxx(u)", parameters: "{}" }, "1:19", "unknown name nu", "hint"],
    [{ equation: "dt(u) = dx(k*dx(u))" }, "1:11", "u, k stand free", "belongs under parameters"],
    [{ equation: "dt(u) = dyy(u)" }, "1:19", "y is not an axis", "under domain"],
    [{ equation: "caputo(u, 0.5) = f" }, "1:11", "3 arguments", "caputo(u, t, order)"],
    [{ equation: "dt(u) = u(x, t - u)" }, "1:19", "depends on the solution", "A lag may depend on t"],
    [{ equation: "dt(u) = u(x, t + K)" }, "1:11", "in the future", "sign of the lag"],
    [{ equation: "dt(u) = u(x - 1, t)" }, "1:19", "same place", "u(x, t - tau)"],
    [{ domain: "{x: [1, 0], t: [0, 1]}" }, "2:13", "must rise", "[from, to]"],
    [{ domain: "{x: [0, 1]}" }, "2:9", "has no t", "t: [0, 1]"],
    [{ parameters: "{K: 0,1}" }, "3:17", "decimal comma", "0.1"],
    [{ parameters: "{K: L, L: 1}" }, "3:17", "unknown name L", "listed before it"],
    [{ define: "{f(x): x}" }, "4:10", "cannot be a name", "Leave out the arguments"],
    [{ define: "{f: g, g: f}" }, "4:19", "f → g → f", "cycle"],
    [{ initial: "1/2x" }, "5:10", "(1/2)*x or 1/(2*x)", "the one you mean"],
    [{ initial: "K(1 - x)" }, "5:10", "could be the product", "K*(1 - x)"],
    [{ initial: "u = x" }, "5:10", "not an equation", "right side alone"],
    [{ initial: "[1, 2]" }, "5:10", "single value", "{u: …}"],
    [{ boundary: "neumann" }, "6:11", "unknown name", "dx(u) = 0"],
    [{ boundary: "[0, 1]" }, "6:15", "two conditions", "{x = 0: u = 0, x = 1"],
    [{ boundary: "u(0, t) = 0" }, "6:11", "goes in its key", "map by side"],
    [{ boundary: "{x = 2: 0}" }, "6:12", "not a side", "x = 0, x = 1"],
    [{ grid: "{x: 8, t: 0.01}" }, "7:17", "whole number", "not their length"],
    [{ grid: "x=8,X=9" }, "7:13", "given twice", "Keep one"],
    [{ scheme: "l1-compcat" }, "7:9", "neither in the catalogue", "l1-compact?"],
    [{ scheme: "lost.yaml" }, "7:9", "no file", "relative"],
  ])("%j", (changes, place, cause, suggestion) => {
    const [heading, , , hint] = refusal(() => namedScheme(problemOf(changes))).split("\n");
    expect(heading).toContain(`p.yaml:${place}: error: `);
    expect(heading).toContain(cause);
    expect(hint).toContain(suggestion);
  });

  it.skipIf(process.platform === "win32").each(["scheme", "mesh"])("a pipe under %s is not opened", (key) => {
    const folder = folderWith();
    execFileSync("mkfifo", [join(folder, "pipe.yaml")]);
    const read = (): unknown =>
      namedScheme(problemOf({ ...ON_MESH, mesh: "{disc: {radius: 1}, size: 0.5}", [key]: "pipe.yaml" }, folder));
    expect(refusal(read)).toMatch(/^p.yaml:\d+:\d+: error: .* a pipe or a device/);
  });
});
