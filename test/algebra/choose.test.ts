import { describe, expect, it } from "vitest";
import { chooseConstants } from "../../src/algebra/choose.js";
import { samplePoints } from "../../src/algebra/evaluate.js";
import { sym } from "../../src/algebra/expr.js";
import { format } from "../../src/algebra/format.js";
import { stencilWeights } from "../../src/algebra/stencil-weights.js";
import { expectSame, formula } from "./formulas.js";

const POINTS = samplePoints(["alpha", "r"], [], new Map(), 8);
const choose = (generating: string, approximates: string, names: string) =>
  chooseConstants(formula(generating), formula(approximates), [...names].map(sym), POINTS);

describe("choosing constants", () => {
  it.each<[string, string, string, Record<string, string>]>([
    ["linear weights", "(a/z + b)*(1 - z)^alpha/h^alpha", "D^alpha", { a: "alpha/2", b: "1 - alpha/2" }],
    ["a shift", "(1 - z)^alpha/h^alpha", "z^s*D^alpha", { s: "alpha/2" }],
    ["weights under a power", "(a + b*z + c*z^2)^alpha/h^alpha", "D^alpha", { a: "3/2", b: "-2", c: "1/2" }],
    ["a pole", "h^alpha/(a + b*z + c*z^2)^alpha", "D^(-alpha)", { a: "3/2", b: "-2", c: "1/2" }],
    ["a quotient", "(a + b*z)/(h + c*h*z)", "D", { a: "2", b: "-2", c: "1" }],
    ["a two-sided average", "abs(1 - z)^alpha/h^alpha", "(1 + c*(z - 2 + 1/z))*abs(D)^alpha", { c: "alpha/24" }],
    ["an exact formula", "1 + a*(1 - z)", "z", { a: "-1" }],
  ])("solves for %s", (_, generating, approximates, expected) => {
    const choices = choose(generating, approximates, Object.keys(expected).join(""));
    expect(choices).toHaveLength(1);
    for (const [name, value] of Object.entries(expected)) expectSame(choices[0].values.get(sym(name)), value);
  });

  it("finds the Gauss rule once, though its nodes can be swapped", () => {
    const [{ values }, ...others] = choose("h*(a*z^s + b*z^q)", "(1 - z)/D", "absq");
    expect(others).toEqual([]);
    expectSame(`${format(values.get(sym("s"))!)} + ${format(values.get(sym("q"))!)}`, "1");
    expectSame(`(${format(values.get(sym("s"))!)} - 1/2)^2`, "1/12");
  });

  it("gives each of several solutions", () => {
    const shifts = choose("(a + b*z)*(1 - z)^alpha/h^alpha", "z^s*D^alpha", "abs").map(({ values }) =>
      values.get(sym("s")),
    );
    expect(shifts).toHaveLength(2);
    expectSame(shifts[0], "(1 + alpha - sqrt(1 + alpha/3))/2");
    expectSame(shifts[1], "(1 + alpha + sqrt(1 + alpha/3))/2");
  });

  it("leaves a family free, and does not make both sides zero", () => {
    const [{ values }] = choose("a*(1 - z)/h", "c*D", "ac");
    expect([...values].map((pair) => pair.map(format))).toEqual([["a", "c"]]);
  });

  it("reports a condition that has no real root", () => {
    const [{ values, unmet }] = choose("(1 + (a^2 + 1)*(1 - z))*(1 - z)/h", "D", "a");
    expect([values.size, unmet?.reason]).toEqual([0, "no real root"]);
    expectSame(unmet?.equation, "a^2 + 1/2");
  });
});

describe("stencil weights", () => {
  it.each([
    ["D^2", ["-1", "0", "r"], "1/h^2", ["2/(r + 1)", "-2/r", "2/(r*(r + 1))"]],
    ["(1 - z^2)/D", ["-2", "-1", "0"], "h", ["1/3", "4/3", "1/3"]],
    ["z^r", ["-1", "0"], "1", ["r", "1 - r"]],
    ["D + D^2", ["-1", "0", "1"], "1", ["1/h^2 - 1/(2*h)", "-2/h^2", "1/h^2 + 1/(2*h)"]],
  ])("for %s at %j", (target, offsets, scale, expected) => {
    const { unit, weights } = stencilWeights(offsets.map(formula), formula(target), POINTS);
    expected.forEach((weight, k) => expectSame(`${format(unit)}*(${format(weights[k])})`, `${scale}*(${weight})`));
  });
});
