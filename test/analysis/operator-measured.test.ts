/** The audit's text is evaluated at D = i and a small h, in complex numbers of 50 digits, without any series. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { big, type BigNumber } from "../../src/algebra/precise.js";
import type { OperatorAudit } from "../../src/analysis/operator-audit.js";
import type { Input } from "../../src/api/types.js";
import { parseFormula, scalarOf } from "../../src/language/formula.js";
import type { Syntax } from "../../src/language/tree.js";
import { audit } from "./operator-samples.js";

type Complex = readonly [BigNumber, BigNumber];
type Names = Readonly<Record<string, Complex>>;

const real = (x: BigNumber | string | number): Complex => [typeof x === "object" ? x : big(x), big(0)];
const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a.plus(c), b.plus(d)];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [
  a.times(c).minus(b.times(d)),
  a.times(d).plus(b.times(c)),
];
const minus = (a: Complex, b: Complex): Complex => plus(a, times(real(-1), b));
const size = ([a, b]: Complex): BigNumber => a.times(a).plus(b.times(b)).sqrt();
const over = (a: Complex, b: Complex): Complex => times(times(a, [b[0], b[1].neg()]), real(size(b).pow(-2)));
const polar = (radius: BigNumber, angle: BigNumber): Complex => [radius.times(angle.cos()), radius.times(angle.sin())];

function power(base: Complex, [exponent]: Complex): Complex {
  if (exponent.isInteger() && exponent.gte(0))
    return Array<Complex>(exponent.toNumber()).fill(base).reduce(times, real(1));
  if (base[1].isZero() && base[0].gte(0)) return real(base[0].pow(exponent));
  const angle = base[1].div(size(base).plus(base[0])).atan().times(2);
  return polar(size(base).pow(exponent), angle.times(exponent));
}

const BINARY: Record<string, (a: Complex, b: Complex) => Complex> = {
  "+": plus,
  "-": minus,
  "*": times,
  "/": over,
  "^": power,
};

function valueOf(syntax: Syntax, names: Names): Complex {
  if (syntax.kind === "number") return real(syntax.text);
  if (syntax.kind === "name") return names[syntax.name];
  if (syntax.kind === "unary") return minus(real(0), valueOf(syntax.operand, names));
  if (syntax.kind === "binary")
    return BINARY[syntax.operator](valueOf(syntax.left, names), valueOf(syntax.right, names));
  if (syntax.kind !== "call") throw new Error(`unexpected ${syntax.kind}`);
  if (syntax.name === "mirror") return valueOf(syntax.args[0], { ...names, z: over(real(1), names.z) });
  const argument = valueOf(syntax.args[0], names);
  if (syntax.name === "abs") return real(size(argument));
  if (syntax.name === "sqrt") return power(argument, real(0.5));
  return real(argument[0][syntax.name as "sin" | "cos" | "tan"]());
}

const read = (text: string, names: Names): Complex => valueOf(parseFormula(scalarOf("formula", text)), names);

/** |measured − predicted|/|predicted| for the relative error, from the terms of the lowest order. */
function mismatch(result: OperatorAudit, alpha: string): number {
  const h = big("1e-6");
  const names: Record<string, Complex> = {
    h: real(h),
    D: [big(0), big(1)],
    z: polar(big(1), h.neg()),
    pi: real(big(-1).acos()),
  };
  names.alpha = read(alpha, names);
  for (const name of result.free) names[name] = real("0.37");
  for (const [name, text] of Object.entries(result.chosen)) names[name] = read(text, names);
  const measured = minus(over(read(result.generating, names), read(result.approximates, names)), real(1));
  if (result.order === "exact") return size(measured).times(1e30).toNumber();
  const predicted = result.terms
    .filter(({ order }) => order === result.order)
    .map(({ coefficient, power }) => read(`(${coefficient})*${power}`, names))
    .reduce(plus);
  return size(minus(measured, predicted)).div(size(predicted)).toNumber();
}

const whole = (min: number, max: number) => fc.integer({ min, max });
const distinct = (most: number) => fc.uniqueArray(whole(-3, 3), { minLength: 1, maxLength: most });
const side = fc.oneof(
  whole(-2, 2).map((p) => `grunwald(alpha, ${p}/2)`),
  whole(1, 4).map((p) => `fbdf${p}(alpha)`),
  fc.constantFrom("wsgd(alpha)", "(2*(1 - z)/(h*(1 + z)))^alpha"),
);

const FAMILIES: Record<string, fc.Arbitrary<Exclude<Input, string>>> = {
  "weighted shifts, for derivatives and integrals": fc
    .tuple(distinct(4), fc.constantFrom("alpha", "-alpha"), whole(0, 2))
    .map(([shifts, order, at]) => ({
      approximates: `z^(${at}/2)*D^(${order})`,
      generating: shifts.map((p, k) => `c${k}*grunwald(${order}, ${p})`).join(" + "),
      choose: shifts.map((_, k) => `c${k}`),
    })),
  "powers of rational functions": fc
    .tuple(whole(-4, 4), whole(-4, 4), whole(0, 3), whole(1, 2))
    .map(([p, q, r, scale]) => ({
      approximates: "D^alpha",
      generating: `${scale}*((1 - z)*(1 + ${p}/4*(1 - z) + ${q}/6*(1 - z)^2)/(1 - ${r}/7*(1 - z)))^alpha/h^alpha`,
    })),
  "left and right derivatives in any proportion": fc.tuple(side, side, whole(0, 4)).map(([left, right, share]) => ({
    approximates: `${share}*D^alpha + ${4 - share}*(-D)^alpha`,
    generating: `${share}*${left} + ${4 - share}*mirror(${right})`,
  })),
  "centred differences against an average": fc.tuple(whole(-3, 3), whole(1, 2)).map(([c, m]) => ({
    approximates: `-(1 + a*(z^${m} - 2 + z^-${m}))*abs(D)^alpha`,
    generating: `(1 + ${c}/12*(z - 2 + 1/z))*centred(alpha)`,
    choose: ["a"],
  })),
  "stencils with a moving point": fc.tuple(distinct(3), whole(0, 3), whole(0, 1)).map(([offsets, order, at]) => ({
    approximates: `z^(${at}*alpha)*D^${order}`,
    points: [...offsets, "alpha + 4"],
  })),
  "weights and a point of evaluation, chosen together": fc.tuple(whole(1, 3), whole(-1, 1)).map(([gap, p]) => ({
    approximates: "z^s*D^alpha",
    generating: `(a + b*z^${gap})*grunwald(alpha, ${p})`,
    choose: ["a", "b", "s"],
  })),
};

it.each(Object.keys(FAMILIES))("predicts the measured error of %s", (family) => {
  const orders = whole(1, 19)
    .filter((tenths) => tenths !== 10)
    .map((tenths) => `${tenths}/10`);
  fc.assert(
    fc.property(FAMILIES[family], orders, (keys, alpha) => {
      const declaration = { parameters: ["alpha"], ...keys };
      expect(mismatch(audit(declaration, { alpha }, 1), alpha)).toBeLessThan(1e-3);
      // The general term holds at a value in general position.
      expect(mismatch(audit(declaration, {}, 1), `${alpha} + 1/37`)).toBeLessThan(1e-3);
    }),
    { seed: 11, numRuns: 8 },
  );
});

it("predicts the error of the L1 formula from the sum of its weights", () => {
  const [h, alpha] = [0.02, 0.4];
  const { terms, coefficientValue } = audit("l1", { alpha }, 4);
  let total = 0;
  for (let k = 3000; k >= 0; k--) total += ((k + 1) ** (1 - alpha) - k ** (1 - alpha)) * Math.exp(-k * h);
  const GAMMA = 0.8935153492876903; // Γ(1.6)
  const measured = (-Math.expm1(-h) * total) / (GAMMA * h ** alpha) - 1;
  const predicted = terms.reduce((sum, term) => sum + term.coefficientValue! * h ** term.orderValue!, 0);
  expect(Math.abs(measured - predicted)).toBeLessThan(1e-5 * Math.abs(coefficientValue!) * h ** (2 - alpha));
});
