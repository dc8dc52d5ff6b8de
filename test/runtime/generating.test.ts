import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SetupError } from "../../src/runtime/errors.js";
import { centred, type Generating, polylog, polynomial } from "../../src/runtime/generating/index.js";
import { integral } from "../../src/runtime/quadrature.js";
import { big, bigReciprocalGamma, expectClose } from "./precise.js";

const z = polynomial([1], 1);
const difference = polynomial([1, -1]);
const bdf2 = polynomial([1.5, -2, 0.5]);
const l1 = (alpha: number) =>
  difference
    .power(2)
    .times(polylog(alpha - 1))
    .times(z.power(-1));
const MILLION = 1e6;

function expectSame(g: Generating, h: Generating, from = -3, to = 60) {
  const expected = h.coefficients(from, to);
  const size = Math.max(...expected.map(Math.abs));
  g.coefficients(from, to).forEach((value, j) => expectClose(value, expected[j], 1e-13, `z^${from + j}`, size));
}

/** Γ(k + x)/Γ(k + y) for k of a million, by its expansion about the centre. */
function farGammaRatio(k: number, x: number, y: number) {
  const d = x - y;
  const centre = big(k).plus(big(x).plus(big(y)).minus(1).div(2));
  return centre.pow(big(x).minus(big(y))).times(big(1 - (d * (d * d - 1)) / (24 * k * k)));
}
const farBinomial = (a: number, k: number) => farGammaRatio(k, -a, 1).times(bigReciprocalGamma(big(-a)));

describe("weights a million out", () => {
  it.each([-0.4, 0.3, 1.7, 1.999999])("of powers of polynomials, at %d", (a) => {
    expectClose(difference.power(a).coefficient(MILLION), farBinomial(a, MILLION), 1e-13);
    expectClose(
      difference
        .power(a)
        .times(polynomial([0.1, -0.2, 0.1]))
        .coefficient(MILLION),
      farBinomial(a + 2, MILLION).div(10),
      1e-13,
    );
  });

  it.each([-0.4, 0.3, 1.7])("of a product of powers, at %d", (a) => {
    let [factor, exact] = [big(1.5).pow(big(a)), big(0)];
    for (let j = 0; j < 36; j++) {
      exact = exact.plus(factor.times(farBinomial(a, MILLION - j)));
      factor = factor.times(big(j).minus(big(a))).div(3 * (j + 1));
    }
    expectClose(bdf2.power(a).coefficient(MILLION), exact, 1e-12);
  });

  it.each([1e-7, 0.75, 0.999999])("of a differenced polylog, at %d", (alpha) => {
    const power = (k: number) => big(Math.max(k, 0)).pow(big(1 - alpha));
    for (const k of [0, 1, 2, 3, 20, MILLION]) {
      expectClose(
        l1(alpha).coefficient(k),
        power(k + 1)
          .minus(power(k).times(2))
          .plus(power(k - 1)),
        1e-13,
        `${k}`,
      );
    }
  });

  it.each([1.1, 1.4, 1.9])("of a two-sided fourth difference of |k|^%d", (p) => {
    const stiffness = difference
      .power(4)
      .times(z.power(-2))
      .times(polylog(-p).plus(polylog(-p).mirror()));
    for (const k of [0, 1, -2, 3, 4, -15, MILLION]) {
      const exact = [1, -4, 6, -4, 1].reduce(
        (sum, c, j) =>
          sum.plus(
            big(Math.abs(k + 2 - j))
              .pow(big(p))
              .times(c),
          ),
        big(0),
      );
      expectClose(stiffness.coefficient(k), exact, 1e-13, `${k}`);
    }
  });

  it("of centred differences", () => {
    const far = (a: number, k: number) =>
      farGammaRatio(k, -a / 2, a / 2 + 1)
        .times(bigReciprocalGamma(big(-a / 2)))
        .times(bigReciprocalGamma(big(a / 2 + 1)))
        .div(bigReciprocalGamma(big(a + 1)));
    expectClose(centred(1.8).coefficient(0), 1.8124351790672195, 1e-14);
    expectClose(centred(1.8).coefficient(-900), -8.817694826655973e-10, 1e-13);
    expectClose(centred(1).power(1.5).coefficient(-MILLION), far(1.5, MILLION), 1e-13);
    expectClose(
      centred(1.5)
        .times(polynomial([-1, 2, -1], -1))
        .coefficient(MILLION),
      far(3.5, MILLION),
      1e-13,
    );
  });
});

describe("normal form", () => {
  it.each<[string, Generating, number, number[]]>([
    ["a whole real power", difference.power(0.5).power(4), 0, [1, -2, 1]],
    ["powers that add up", bdf2.power(0.3).times(bdf2.power(0.7)), 0, [1.5, -2, 0.5]],
    ["the root of a square", polynomial([1, 4, 4]).power(0.5), 0, [1, 2]],
    ["a quotient that divides", polynomial([1, 0, -4]).times(polynomial([1, 2]).power(-1)), 0, [1, -2]],
    ["an even centred difference", centred(0.5).times(centred(1.5)), -1, [-1, 2, -1]],
    ["a power of a finite centred difference", centred(4).power(0.5), -1, [-1, 2, -1]],
    ["a polylog of whole order", l1(1), 0, [1, -1]],
    ["a polylog of whole negative order", polylog(-2).times(difference.power(3)), 1, [1, 1]],
    ["a function of a constant", polynomial([0]).map("coshRoot"), 0, [1]],
    ["terms that cancel", polylog(0.5).plus(polylog(0.5).times(-1)), 0, []],
  ])("sees that %s is finite", (_, g, lowest, expected) => {
    expect([g.lowest, g.highest]).toEqual([lowest, lowest + expected.length - 1]);
    expected.forEach((value, j) => expectClose(g.coefficient(lowest + j), value, 1e-15));
  });

  it("knows where an endless series starts", () => {
    const range = (g: Generating) => [g.lowest, g.highest];
    expect(range(l1(0.5))).toEqual([0, Infinity]);
    expect(range(difference.power(0.5).plus(-1).stretch(300))).toEqual([300, Infinity]);
    expect(range(difference.mirror().power(0.5).times(z))).toEqual([-Infinity, 1]);
    expect(range(polynomial([1, 1], 2).power(-0.5))).toEqual([-1, Infinity]);
    expect(range(centred(1))).toEqual([-Infinity, Infinity]);
  });

  it("drops a growing root that cancels", () => {
    const g = polynomial([1, -3, 2])
      .power(0.5)
      .times(polynomial([1, -2]).power(-0.5));
    expectClose(g.coefficient(MILLION), farBinomial(0.5, MILLION), 1e-13);
  });

  it("multiplies opposed series where that converges fast", () => {
    expectSame(difference.power(0.7).times(difference.power(0.7).mirror()), centred(1.4));
    const [f, g] = [bdf2.power(1.5), bdf2.power(2.5)];
    for (const k of [-2, 0, 5]) {
      const direct = f.coefficients(k, k + 3000).reduce((sum, value, j) => sum + value * g.coefficient(j), 0);
      expectClose(f.times(g.mirror()).coefficient(k), direct, 1e-12);
    }
  });

  it.each<[() => unknown, RegExp]>([
    [() => z.power(0.5), /off the grid/],
    [() => polynomial([-1, 1]).power(0.5), /not finite/],
    [() => polynomial([0]).power(-1), /not finite/],
    [() => z.times(NaN), /not finite/],
    [() => z.map("log"), /not finite/],
    [() => centred(-1).coefficient(0), /not finite/],
    [() => polynomial([1, -10]).power(-1).coefficients(0, 400), /not finite/],
    [() => polylog(0.5).times(polylog(0.5).mirror()), /endless/],
    [() => centred(2).map("exp"), /both z and 1\/z/],
  ])("refuses %s", (build, message) => {
    expect(build).toThrow(SetupError);
    expect(build).toThrow(message);
  });
});

describe("series arithmetic", () => {
  const small = fc.integer({ min: -3, max: 3 }).map((n) => n / 10);
  const exponent = fc.integer({ min: -20, max: 20 }).map((n) => n / 10);
  const factor = fc
    .tuple(small, small, fc.boolean())
    .map(([b, c, vanishes]) => polynomial([1, b, c]).times(vanishes ? difference : 1));
  const series = fc.oneof(
    fc.tuple(factor, exponent, fc.integer({ min: 1, max: 3 })).map(([p, a, m]) => p.power(a).stretch(m)),
    fc.tuple(factor, exponent).map(([p, s]) => p.times(polylog(s))),
    factor.map((p) => p.map("exp")),
  );

  it("multiplies as convolution does", () => {
    const property = fc.property(series, series, series, (f, g, h) => {
      const cut = (s: Generating) => polynomial([...s.coefficients(0, 20)]);
      expectSame(f.plus(g).times(h), cut(f).plus(cut(g)).times(cut(h)), -2, 20);
      expectSame(f.mirror().times(h.mirror()).mirror(), f.times(h), -2, 20);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("has the value that its coefficients sum to", () => {
    const property = fc.property(series, series, (f, g) => {
      const expected = polynomial([...f.times(g).coefficients(0, 200)]).at(-0.4, 0.55);
      f.times(g)
        .at(-0.4, 0.55)
        .forEach((part, j) => expectClose(part, expected[j], 1e-9, "", 1));
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it("obeys the identities of its functions", () => {
    const f = polylog(1.5).times(0.3).plus(0.8);
    expectSame(f.map("log").times(0.7).map("exp"), f.power(0.7));
    expectSame(f.map("sin").power(2).plus(f.map("cos").power(2)), polynomial([1]));
    expectSame(f.map("sinh").plus(f.map("cosh")), f.map("exp"));
    expectSame(f.power(2).map("coshRoot"), f.map("cosh"));
    expectSame(f.power(2).times(-1).map("sinhRoot").times(f), f.map("sin"));
    expectSame(polylog(1).times(-1), difference.map("log"));
  });

  it.each([-700, -30, -0.04, 0, 2, 500])("expands coshRoot and sinhRoot about %d", (a) => {
    for (const [odd, name] of (["coshRoot", "sinhRoot"] as const).entries()) {
      const g = polynomial([a, 0.5]).stretch(7).map(name);
      for (const p of [0, 1, 4, 12, 40]) {
        let term = big(0.5)
          .pow(p)
          .times(bigReciprocalGamma(big(2 * p + odd + 1)));
        let exact = term;
        for (let k = p + 1; k < p + 100; k++) {
          exact = exact.plus(
            (term = term
              .times(big(a))
              .times(k)
              .div((k - p) * (2 * k + odd) * (2 * k + odd - 1))),
          );
        }
        expectClose(g.coefficient(7 * p), exact, 5e-14, `${name} ${p}`);
        expect(g.coefficient(7 * p + 1)).toBe(0);
      }
    }
  });
});

describe("values", () => {
  it("gives symbols on the unit circle", () => {
    const [re, im] = centred(1.3).at(Math.cos(2), Math.sin(2));
    expectClose(re, (2 * Math.sin(1)) ** 1.3, 1e-15);
    expectClose(im, 0, 1e-15, "", 1);
    expectClose(polylog(2).at(-1, 0)[0], -(Math.PI ** 2) / 12, 1e-14);
    expect(l1(0.5).at(1, 0)).toEqual([0, 0]);
  });

  it.each<[string, Generating]>([
    ["a binomial", difference.power(0.6).times(polynomial([1, 2], -1))],
    ["a product of powers", bdf2.power(-0.4)],
    ["a power with complex roots", polynomial([11 / 6, -3, 1.5, -1 / 3]).power(0.7)],
    ["a differenced polylog", l1(0.3)],
  ])("gives the jump of %s across its cut", (_, g) => {
    for (const s of [0.01, 1, 4]) expectClose(g.at(Math.exp(s), 1e-15)[1] / Math.PI, g.jump(s)!, 1e-11, `${s}`);
    expectClose(
      integral((s) => g.jump(s)! * Math.exp(-60 * s), 0, 1),
      g.coefficient(60),
      1e-12,
    );
  });

  it("has no jump where the weights are no Laplace transform", () => {
    const others = [
      difference.power(-1),
      polynomial([1, 1]).power(0.5),
      difference.power(0.5).stretch(2),
      l1(0.5).map("exp"),
    ];
    expect(others.map((g) => g.jump(1))).toEqual(others.map(() => undefined));
  });
});
