import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/algebra/evaluate.js";
import { numericGenerating } from "../../src/algebra/numeric-generating.js";
import type { Input, Settings } from "../../src/api/types.js";
import { weights, type WeightsResult } from "../../src/api/weights.js";
import { catalogueNames } from "../../src/catalogue/index.js";
import { weightsText } from "../../src/report/text/operator.js";
import { expectSame, formula } from "../algebra/formulas.js";
import { big, bigReciprocalGamma, expectClose } from "../runtime/precise.js";
import { CASES, declared, operatorOf } from "./operator-samples.js";

const weigh = (input: Input, set: Settings = {}, count?: number) => weights(declared(input), { set, count });
const of = (generating: string): Input => ({ approximates: "D", generating });
const exact = (result: WeightsResult): string[] => result.weights.map(({ offset, exact }) => `${offset}: ${exact}`);

/** w[k], by carrying out the printed formulas. */
function byRecurrence({ recurrence }: WeightsResult, name: string, k: number): number {
  const at = (text: string): number => evaluate(formula(text), new Map([["k", k]]));
  const { equation } = recurrence.find(({ equation, range = "1" }) => {
    const [, letter, index] = /^(\w+)\[(.*?)\]/.exec(equation)!;
    return letter === name && at(index) === k && at(range) !== 0;
  })!;
  const entry = (_: string, other: string, index: string): string =>
    `(${byRecurrence({ recurrence } as WeightsResult, other, at(index))})`;
  return at(equation.slice(equation.indexOf(" = ") + 3).replace(/(\w+)\[(.*?)\]/g, entry));
}

describe("weights", () => {
  it.each(CASES.filter((c) => c.weights))("meet $id", async ({ operator, set, weights: expected }) => {
    const found = (await weigh(operator, set, 2001)).weights;
    for (const { offset, value } of expected!)
      expect(found.find((w) => w.offset === offset)!.value! / value).toBeCloseTo(1, 12);
  });

  it.each(catalogueNames("operator"))("of %s agree with those that a solver computes", async (name) => {
    const { parameters, conditions } = operatorOf(name);
    const alpha = conditions.some(({ text }) => text.startsWith("1 <")) ? 1.6 : 0.6;
    const values: Settings = { alpha, p: 1, q: -1, m: 3, sigma: 0.7, delta: 0.25, a: -2, b: 0.5 };
    const result = await weigh(name, Object.fromEntries(parameters.map(({ name }) => [name, values[name]])), 6);
    const series = numericGenerating(formula(result.generating), new Map());
    expect(result.weights.length).toBeGreaterThan(0);
    for (const { offset, value } of result.weights) expect(value).toBeCloseTo(series.coefficient(-offset), 12);
  });

  it.each([
    "(1 - z)^0.3*(2 + z)/z + z^2",
    "((1 - z)/(2 + 2*z))^0.4",
    "(1 - z + (1 - z)^2/(3 + z))^0.5",
    "(1 - z)^0.5 + 2*mirror((3 - z)^0.7/z)",
    "(1 + z)*abs(1 - z)^1.5",
    "(1 - z)^0.3*mirror((1 - z)^0.9)",
    "(1 - z)^2*polylog(-0.5, z) + polylog(0.5, z)",
    "exp(z + z^2)/(2 - z)",
    "log(2 - z + z^2)",
    "sin(1 + z^2)",
    "cosh(sqrt(z - 4))",
    "sinh(sqrt(2 + z^2))/sqrt(2 + z^2)",
  ])("of %s follow from the printed recurrence, and equal their exact form", async (generating) => {
    const result = await weigh(of(generating), {}, 6);
    const series = numericGenerating(formula(generating), new Map());
    expect(result.weights.filter((weight) => weight.exact).length).toBeGreaterThan(2);
    for (const { offset, value, exact } of result.weights) {
      expect(value).toBeCloseTo(series.coefficient(-offset), 13);
      expect(byRecurrence(result, "w", -offset)).toBeCloseTo(value!, 12);
      if (exact) expect(evaluate(formula(exact))).toBeCloseTo(value!, 12);
    }
  });

  it("are exact fractions, on the nodes or between them", async () => {
    expect(exact(await weigh("grunwald", { alpha: 1.7, p: 1 }, 3))).toEqual(["1: 1", "0: -17/10", "-1: 119/200"]);
    expect(exact(await weigh("grunwald", { alpha: "1/3", p: 0.5 }, 2))).toEqual(["0.5: 1", "-0.5: -1/3"]);
  });

  it("are all given for a finite stencil, also one that a value makes finite", async () => {
    expect(exact(await weigh("central-difference"))).toEqual(["1: 1/2", "0: 0", "-1: -1/2"]);
    expect(await weigh("centred", { alpha: 2 }, 9)).toMatchObject({
      complete: true,
      recurrence: [],
      weights: { length: 3 },
    });
    expect(exact(await weigh("lag-integral", { m: 2 }))).toEqual(["0: 1/2", "-1: 1", "-2: 1/2"]);
    expect(exact(await weigh("five-point", {}, 3))).toEqual(["1: 4/3", "0: -5/2", "-1: 4/3"]);
  });

  it("are formulas while a parameter has no value", async () => {
    const result = await weigh("grunwald", {}, 3);
    expect(exact(result)).toEqual(["p: 1", "p - 1: -alpha", "p - 2: alpha*(alpha - 1)/2"]);
    expect(result.recurrence).toContainEqual({ equation: "g[k] = (k - alpha - 1)/k*g[k - 1]", range: "k >= 1" });
    expectSame((await weigh("fbdf2", {}, 3)).weights[2].exact, "(3/2)^alpha*alpha*(8*alpha - 5)/9");
    expectSame((await weigh("l1", {}, 2)).weights[1].exact, "(2^(1 - alpha) - 2)/gamma(2 - alpha)");
  });

  it("keep their digits at an order that a double can hardly tell from a whole one", async () => {
    // For α = 2 − ε the weight of z^k is 2ε/(k(k − 1)(k − 2)), to a relative error of about ε·log k.
    const far = (await weigh("grunwald", { alpha: "2 - 1e-14", p: 0 }, 501)).weights[500];
    expect((far.value! * 500 * 499 * 498) / 2e-14).toBeCloseTo(1, 11);
  });

  describe.each([
    ["1.3", big(13).div(10)],
    ["1 + 1e-9", big(10).pow(-9).plus(1)],
    ["2 - 1e-18", big(10).pow(-18).neg().plus(2)],
  ])("keep their digits far out at the order %s", (alpha, order) => {
    const lastOf = async (input: Input, set: Settings, count: number) => {
      const { offset, value } = (await weigh(input, set, count)).weights.at(-1)!;
      return { k: -offset, value: value! };
    };

    it("for a power of a polynomial", async () => {
      // Miller's recurrence for (3/2)^α·(1 − 4z/3 + z²/3)^α, in 70 digits.
      const { k, value } = await lastOf("fbdf2", { alpha }, 8300);
      let [before, last] = [big(0), big(1.5).pow(order)];
      for (let n = 1; n <= k; n++) {
        const sum = last.times(order.plus(1 - n).times(-4)).plus(before.times(order.times(2).plus(2 - n)));
        [before, last] = [last, sum.div(3 * n)];
      }
      expect(k).toBe(8299);
      expectClose(value, last, 1e-11);
    });

    it("for a fourth difference of a power law", async () => {
      const { k, value } = await lastOf(of(`(1 - z)^4*polylog((${alpha}) - 3, z)`), {}, 4200);
      const terms = [1, -4, 6, -4, 1].map((c, j) =>
        big(k - j)
          .pow(order.neg().plus(3))
          .times(c),
      );
      expect(k).toBeGreaterThan(4096);
      expectClose(
        value,
        terms.reduce((sum, term) => sum.plus(term)),
        1e-11,
      );
    });

    it("for a two-sided series", async () => {
      // (−1)^(k+1)·Γ(α + 1)/(Γ(α/2 − k + 1)·Γ(α/2 + k + 1)).
      const { k, value } = await lastOf("centred", { alpha }, 8401);
      const [left, right] = [-k, k].map((shift) => bigReciprocalGamma(order.div(2).plus(shift + 1)));
      expect(k).toBe(4200);
      expectClose(
        value,
        left
          .times(right)
          .div(bigReciprocalGamma(order.plus(1)))
          .neg(),
        1e-11,
      );
    });
  });

  it("die away where a root under the power is no singularity", async () => {
    // √(3 − 7z + 5z² − z³) = (1 − z)·√(3 − z), and √(3 − z) has the coefficients √3·binom(1/2, k)·(−1/3)^k.
    const found = (await weigh(of("(3 - 7*z + 5*z^2 - z^3)^0.5"), {}, 4200)).weights;
    for (let k = 1, before = Math.sqrt(3); k < 400; k++) {
      const next = (before * (k - 1.5)) / (3 * k);
      expectClose(found[k].value!, next - before, 1e-11, `k=${k}`);
      before = next;
    }
    expect(found[4199].value).toBe(0);
  });

  it("come from series arithmetic where no recurrence is derived", async () => {
    const result = await weigh(of("polylog(2, z)/(1 - z)"), {}, 3);
    expect(exact(result)).toEqual(["-1: 1", "-2: 5/4", "-3: 49/36"]);
    expect(result.notes.join()).toMatch(/No recurrence/);
  });

  it.each<[Input, number | undefined, RegExp]>([
    ["wsgd-cn", undefined, /is a scheme/],
    ["l1", 0, /whole number from 1/],
    [of("abs(1 - z)^(-1.5)"), undefined, /must be above −1/],
    [of("(z - 1)^0.5"), undefined, /not finite real numbers/],
    [{ approximates: "D^3", points: [0, 1] }, undefined, /all its weights are zero/],
    [{ approximates: "z^s*D", points: [-2, -1, 0], choose: ["s"] }, undefined, /reached by 2 choices/],
  ])("are refused for %j", async (input, count, message) => {
    await expect(weigh(input, {}, count)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });

  it("are printed under their recurrence", async () => {
    const text = weightsText(await weigh("wsgd", { alpha: 1.5 }));
    expect(text).toContain("w[k] = 3/4*g[k + 1] + 1/4*g[k]");
    expect(text).toMatch(/-1 +-9.3750000000000000e-2 +-3\/32/);
  });
});
