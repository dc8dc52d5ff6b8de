import { describe, expect, it } from "vitest";
import type { Input } from "../../src/api/types.js";
import { catalogueNames } from "../../src/catalogue/index.js";
import { operatorAuditText } from "../../src/report/text/operator.js";
import { expectSame, formula } from "../algebra/formulas.js";
import { refusal } from "../language/reading.js";
import { audit, CASES } from "./operator-samples.js";

const parameters = ["alpha"];

describe("the catalogue", () => {
  it.each(CASES)("meets $id", ({ operator, set, order, coefficient }) => {
    const { orderValue, coefficientValue } = audit(operator, set);
    expect(orderValue).toBeCloseTo(order, 13);
    expect(coefficientValue! / coefficient).toBeCloseTo(1, 12);
  });

  it.each(catalogueNames("operator"))("audits %s in formulas that can be read back", (name) => {
    const result = audit(name);
    expect(result).toMatchObject({ name, title: expect.any(String), consistent: true, passed: true, free: [] });
    const { generating, approximates, terms, chosen, rises } = result;
    const texts = [generating, approximates, ...Object.values(chosen), ...rises.map(({ condition }) => condition)];
    for (const text of [...texts, ...terms.flatMap(({ order, coefficient, power }) => [order, coefficient, power])])
      expect(() => formula(text), text).not.toThrow();
  });

  it.each([
    ...[1, 2, 3, 4, 5, 6].map((p) => [`fbdf${p}`, `${p}`, `-alpha/${p + 1}`]),
    ["centred-compact", "4", "alpha*(5*alpha - 22)/5760"],
    ["centred4", "4", "-alpha*(5*alpha + 22)/5760"],
    ["centred6", "6", "alpha*(35*alpha^2 + 462*alpha + 1528)/2903040"],
    ["fbdf2-integral-mean", "2", "1/8 + alpha/3"],
    ["lag-linear", "2", "delta*(1 - delta)/2"],
    ["modified-l1", "3 - alpha", "zeta(alpha - 2)/gamma(3 - alpha)"],
    ["hat-stiffness", "4 - alpha", "2*zeta(4 - alpha)*(2*pi)^(alpha - 4)"],
    ["numerov", "4", "-1/240"],
    ["pade33", "7", "1/100800"],
    ["quasi-compact", "4", "alpha*(15*alpha^3 - 10*alpha^2 - 55*alpha + 18)/5760"],
    ["sigma-difference", "2", "-(3*sigma^2 - 1)/6"],
    ["superconvergent-difference", "2", "-(3*alpha^2 - 12*alpha + 8)/24"],
    ["wsgd-integral", "2", "alpha*(5 - 3*alpha)/24"],
  ])("gives %s the order %s and its known constant", (name, order, coefficient) => {
    const result = audit(name, {}, 1);
    expect(result.order).toBe(order);
    expectSame(result.coefficient, coefficient);
  });

  it("corrects the centred difference to order 12", () => {
    expect([8, 10, 12].map((p) => audit(`centred${p}`, {}, 1).order)).toEqual(["8", "10", "12"]);
  });
});

describe("values", () => {
  it("leave the formulas general", () => {
    expect(audit("wsgd", { alpha: 1.5 })).toMatchObject({
      order: "2",
      coefficient: "alpha*(7 - 3*alpha)/24",
      coefficientValue: 0.15625,
      chosen: { a: "alpha/2", b: "1 - alpha/2" },
      chosenValue: { a: 0.75, b: 0.25 },
      solution: "unique",
    });
    expect(audit("wsgd")).not.toHaveProperty("orderValue");
  });

  it("raise the order where a coefficient vanishes, and only there", () => {
    expect(audit("wsgd", { alpha: "7/3" })).toMatchObject({ orderValue: 3, coefficientValue: 7 / 162 });
    expect(audit("wsgd", { alpha: "7/3 + 1e-15" }).orderValue).toBe(2);
    expect(audit("grunwald", { alpha: 2, p: 1 })).toMatchObject({ orderValue: 2, coefficientValue: 1 / 12 });
    expect(audit("sigma-difference", { sigma: "1/sqrt(3)" }).orderValue).toBe(3);
    expect(audit("sigma-mean", { sigma: 1 })).toMatchObject({ order: "exact", terms: [], passed: true });
  });

  it("are put in when only some are given", () => {
    expect(audit("grunwald", { p: 1 })).toMatchObject({
      coefficient: "(2 - alpha)/2",
      rises: [{ at: "2", order: "2" }],
    });
  });

  it("merge terms whose orders meet", () => {
    const { terms } = audit(
      { parameters, approximates: "1", generating: "1 + (1 - z) + (1 - z)^alpha" },
      { alpha: 1 },
      1,
    );
    expect(terms).toEqual([{ order: "1", orderValue: 1, coefficient: "2", coefficientValue: 2, power: "h*D" }]);
  });

  it("have the constants solved for again where their formulas fail", () => {
    const shifts = { parameters: ["p"], approximates: "D", generating: "(a + b*z^p)*(1 - z)/h", choose: ["a", "b"] };
    expect(audit(shifts)).toMatchObject({ order: "2", solution: "unique" });
    expect(audit(shifts, { p: 0 })).toMatchObject({ order: "1", solution: "family", free: ["b"] });
    expect(audit("wsgd", { alpha: 1.5, b: 0 })).toMatchObject({ order: "1", chosen: { a: "1" } });
  });
});

describe("the order rises", () => {
  const rises = (input: Input) => audit(input).rises.map(({ condition, order }) => `${condition}: ${order}`);

  it("at rational, algebraic and dependent values", () => {
    expect(rises("wsgd")).toEqual(["alpha == 0: exact", "alpha == 7/3: 3"]);
    expect(rises("grunwald")).toEqual(["p == alpha/2: 2"]);
    const roots = audit("quasi-compact").rises.filter(({ order }) => order === "5");
    expect(roots.map(({ atValue: x }) => 15 * x! ** 3 - 10 * x! ** 2 - 55 * x! + 18)).toEqual(
      Array(3).fill(expect.closeTo(0, 12)),
    );
  });

  it("at the zero of any other function, but only within the conditions", () => {
    const where = ["0 < alpha < 2"];
    const [rise, ...others] = audit({
      parameters,
      where,
      approximates: "1",
      generating: "1 + cos(alpha)*(1 - z)",
    }).rises;
    expect([rise.atValue, others]).toEqual([Math.PI / 2, []]);
    expect(rises("riesz-grunwald")).toEqual(["alpha == 2: 2"]);
    expect(rises("l1")).toEqual([]);
  });
});

describe("targets of other kinds", () => {
  const terms = (input: Input, count: number) =>
    audit(input, {}, count).terms.map((term) => `${term.coefficient} ${term.power}`);

  it("gives a Riesz formula its term in abs(D)", () => {
    expect(terms("riesz-fbdf2", 2)).toEqual(["-alpha/3 (h*D)^2", "alpha*tan(alpha*pi/2)/4 (h*abs(D))^3"]);
  });

  it("expands a derivative from the upper end, and a tempered one", () => {
    expect(audit({ parameters, approximates: "(-D)^alpha", generating: "mirror(l1(alpha))" }).terms[0].power).toBe(
      "(-h*D)^(2 - alpha)",
    );
    const tempered = {
      parameters: ["alpha", "c"],
      approximates: "(D + c)^alpha",
      generating: "(1 - exp(-c*h)*z)^alpha/h^alpha",
    };
    expect(terms(tempered, 1)).toEqual(["-alpha/2 h*(D + c)"]);
  });

  it("lets the coefficient depend on D for a sum of derivatives", () => {
    const result = audit({ approximates: "D + D^2", generating: "(1 - z)/h + (z - 2 + 1/z)/h^2" });
    expectSame(result.coefficient, "-D/(2 + 2*D)");
    expect(result.notes.join()).toMatch(/several orders/);
  });

  it("says where another term leads", () => {
    const { notes } = audit({ parameters, approximates: "1", generating: "1 + (1 - z) + (1 - z)^alpha" });
    expect(notes.join()).toMatch(/Where (alpha < 1|1 < alpha), the order is/);
  });

  it("finds Lobatto's rule, with no root left in a divisor", () => {
    const { order, chosen } = audit({ approximates: "(1 - z)/D", points: [0, "-s", "-r", -1], choose: ["s", "r"] });
    expect([order, chosen["w[0]"], chosen["w[-s]"]]).toEqual(["6", "1/12", "5/12"]);
  });

  it("reaches a high order", () => {
    const points = Array.from({ length: 21 }, (_, k) => k - 10);
    expect(audit({ approximates: "D^2", points }, {}, 1)).toMatchObject({ order: "20", coefficient: "-1/42678636" });
  });
});

describe("verdicts", () => {
  it.each([
    ["2*(1 - z)/h", "0"],
    ["(2 - z)/h", "-1"],
    ["1 - z", "0"],
  ])("finds %s inconsistent with D", (generating, order) => {
    expect(audit({ approximates: "D", generating })).toMatchObject({ consistent: false, passed: false, order });
  });

  it("tells no solution from a family and from several", () => {
    expect(audit({ approximates: "D^3", points: [0, 1] })).toMatchObject({ solution: "none", passed: false });
    expect(audit({ approximates: "D", generating: "(a + b)*(1 - z)/h", choose: ["a", "b"] })).toMatchObject({
      solution: "family",
      chosen: { a: "1 - b" },
    });
    const shifted = { approximates: "z^s*D", points: [-2, -1, 0], choose: ["s"] };
    expect(audit(shifted)).toMatchObject({ solution: "several", order: "3", alternatives: [{ s: "sqrt(3)/3 + 1" }] });
    expect(audit({ ...shifted, where: ["s > 1"] })).toMatchObject({
      solution: "unique",
      chosen: { s: "sqrt(3)/3 + 1" },
    });
  });

  it("solves a cubic with parameters only once they are set", () => {
    const cubic = { parameters, approximates: "z^s*D", points: ["-alpha - 2", -1, 0, 1], choose: ["s"] };
    expect(audit(cubic)).toMatchObject({ solution: "unsolved", order: "3", free: ["s"] });
    expect(audit(cubic, { alpha: 0.5 })).toMatchObject({
      solution: "several",
      order: "4",
      alternatives: { length: 2 },
    });
  });

  it.each<[Input, Record<string, number>, RegExp]>([
    ["l1", { alpha: 2 }, /l1.yaml:\d+:\d+: error: l1 needs 0 < alpha < 1, but alpha = 2/],
    ["l1", { alfa: 0.5 }, /no parameter alfa/],
    [
      { parameters, approximates: "D", generating: "(1 - z)/(h*alpha)" },
      { alpha: 0 },
      /with alpha = 0: division by zero/,
    ],
    [{ parameters, approximates: "D", generating: "sqrt(alpha)*(1 - z)/h" }, { alpha: -1 }, /not a finite real number/],
    [{ parameters: ["r"], approximates: "D", points: [0, "r"] }, { r: 0 }, /offset 0 is listed twice/],
    [{ approximates: "D", points: [] }, {}, /lists no offset/],
    [{ approximates: "0", generating: "z" }, {}, /approximates is zero/],
    [{ approximates: "log(D)", generating: "z" }, {}, /not a sum of powers of D/],
    [{ approximates: "D", generating: "polylog(1, z)" }, {}, /has a logarithm/],
    [{ approximates: "D", generating: "(1 - z)/h", choose: ["c"] }, {}, /c is not used/],
    [{ approximates: "D", generating: "((1 - z)/h)^c", choose: ["c"] }, {}, /c is an exponent/],
    [{ approximates: "z^s*D", points: [-1, 0], choose: ["s"], where: ["s > 1"] }, {}, /no choice .* has s > 1/],
  ])("refuses %j with %j", (input, set, message) => expect(refusal(() => audit(input, set))).toMatch(message));

  it("refuses a count of terms that is not one", () => expect(refusal(() => audit("l1", {}, 0))).toMatch(/from 1 to/));
});

it("prints an audit", () => {
  const text = operatorAuditText(audit("wsgd", { alpha: 1.5 }));
  expect(text).toContain("b = 1 - alpha/2 = 0.25");
  expect(text).toMatch(/\+ alpha\*\(7 - 3\*alpha\)\/24 \* \(h\*D\)\^2 +coefficient 0.15625/);
  expect(text).toMatch(/order 3 +at alpha = 7\/3/);
  expect(operatorAuditText(audit({ approximates: "D", generating: "(2 - z)/h" }))).toMatch(/consistent +NO/);
});
