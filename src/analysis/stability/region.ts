import { mul, pow, sub, sum } from "../../algebra/build.js";
import { isDerivative } from "../../algebra/calculus.js";
import { evaluate, type Values } from "../../algebra/evaluate.js";
import { withinBudget } from "../../algebra/budget.js";
import { type Expr, has, HT, ONE, sym, ZERO } from "../../algebra/expr.js";
import { format } from "../../algebra/format.js";
import type { Stability } from "../../api/types.js";
import { LIMITS } from "../../language/limits.js";
import type { Form } from "../../lower/form.js";
import { add, type Complex, exp, multiply, scale, subtract } from "../../runtime/complex.js";
import { characteristicOf } from "./characteristic.js";

import { type Place, placeAt } from "./contour.js";
import { determinantOf } from "./determinant.js";
import { Freezer, NoSymbol } from "./freeze.js";
import { derivativesIn, frozenEquations, lowerAgain } from "./frozen-form.js";
import { type Model, requireEvenMesh } from "./model.js";
import { shortNumber } from "./notes.js";
import { complexRoots } from "./roots.js";
import { stepSymbol } from "./symbol.js";
import { Tables } from "./tables.js";

const LAMBDA = sym("%lambda");
const POINTS = 96;

/** The characteristic function of the test equation for ht = 1, as a polynomial in λ. */
interface TestFunction {
  readonly degree: number;
  readonly at: (lambda: Complex) => (place: Place) => Complex;
  readonly grows: (lambda: number) => boolean;
}

function testFunction(form: Form, freezer: Freezer, given: Values): TestFunction {
  const { matrix, atoms } = stepSymbol(form, freezer);
  // λ is a letter like the symbol of a space operator, so that its powers are kept apart.
  const letters = new Map(atoms).set(LAMBDA, { kind: "even", angle: "lambda" });
  const tables = new Tables(characteristicOf({ matrix, atoms: letters }, form.time.nodes));
  const factor = tables.characteristic.factors.find(({ terms }) => terms.some(({ waves }) => waves.includes(LAMBDA)));
  if (!factor || factor.terms.some(({ waves }) => waves.some((letter) => letter !== LAMBDA)))
    throw new NoSymbol("the step is built on a delay, which the test equation lacks");
  const values = tables.withConstants(new Map(given).set(HT.name, 1));
  const coefficients = factor.terms.map(({ coefficient }) => evaluate(coefficient, values));
  const [stages, basis] = [form.time.nodes.length, tables.basis(factor, values)];
  const at: TestFunction["at"] = (lambda) => {
    const weights = factor.slots.map((): Complex => [0, 0]);
    factor.terms.forEach(({ waves, slot }, k) => {
      weights[slot] = add(
        weights[slot],
        waves.reduce<Complex>((c) => multiply(c, lambda), [coefficients[k], 0]),
      );
    });
    return determinantOf(factor, stages, weights, basis);
  };
  const degree = factor.size * stages * Math.max(...factor.terms.map(({ waves }) => waves.length));
  return { degree, at, grows: (lambda) => tables.contours.any.count(at([lambda, 0])) > 0 };
}

const distance = (a: Complex, b: Complex): number => Math.hypot(...subtract(a, b));

/** The λ for which a root has modulus 1. Each branch is followed by nearness, and the branches are joined end to end. */
function boundaryLocus({ degree, at }: TestFunction): Complex[] {
  const turn = (k: number): Complex => exp([0, (2 * Math.PI * k) / (degree + 1)]);
  const powers = Array.from({ length: degree + 1 }, (_, k) => k);
  const functions = powers.map((k) => at(scale(turn(k), degree)));
  const branches: Complex[][] = [];
  // The points crowd towards z = 1, where a fractional power is steep.
  for (let j = 0; j < POINTS; j++) {
    const place = placeAt(exp([0, -2 * Math.PI * Math.sin((Math.PI * (j + 0.5)) / (2 * POINTS)) ** 2]));
    const samples = functions.map((f) => f(place));
    const coefficients = powers.map((k) => samples.map((value, i) => multiply(value, turn(-i * k))).reduce(add));
    const noise = 1e-14 * Math.max(...coefficients.map((c) => Math.hypot(...c)));
    const open = [...branches];
    for (const root of complexRoots(
      coefficients,
      powers.map(() => noise),
    )) {
      const lambda = scale(root.at, degree);
      const nearest = open.sort((a, b) => distance(a.at(-1)!, lambda) - distance(b.at(-1)!, lambda)).shift();
      if (nearest) nearest.push(lambda);
      else branches.push([lambda]);
    }
  }
  const locus = branches.shift() ?? [];
  while (branches.length > 0)
    locus.push(...branches.sort((a, b) => distance(a[0], locus.at(-1)!) - distance(b[0], locus.at(-1)!)).shift()!);
  return locus;
}

function describe({ grows }: TestFunction, locus: readonly Complex[], name: string): string {
  const first = Array.from({ length: 41 }, (_, k) => -(10 ** (k / 4 - 4))).find(grows);
  if (first === undefined) {
    const angle = (Math.min(Math.PI, ...locus.map(([re, im]) => Math.abs(Math.atan2(im, -re)))) * 180) / Math.PI;
    if (angle < 0.05) return `No solution grows where ${name} is real and negative.`;
    const sector = `within ${Number(angle.toFixed(1))} degrees of the negative real axis`;
    return `No solution grows where ${name} is ${sector}${angle > 89.95 ? ", which takes in the left half plane" : ""}.`;
  }
  if (first > -1.1e-4) return `Some solutions grow even where ${name} is negative and small.`;
  let [stable, growing] = [first / 10 ** 0.25, first];
  while (growing / stable > 1 + 1e-6) {
    const middle = (stable + growing) / 2;
    if (grows(middle)) growing = middle;
    else stable = middle;
  }
  return `On the negative real axis, no solution grows for ${shortNumber(stable)} <= ${name} <= 0.`;
}

/** The stability region for the equation with its derivative terms kept and λu for the rest. */
export function stabilityRegion(
  form: Form,
  sample: (coefficients: Model["coefficients"]) => Values,
): { region: NonNullable<Stability["region"]>; notes: string[] } {
  requireEvenMesh(form);
  return withinBudget(LIMITS.stabilityWork, () => {
    const { fields } = form.problem;
    const freezer = new Freezer(form.problem);
    const derivatives = frozenEquations(form, freezer);
    const values = sample(freezer.coefficients);
    const constants = [...freezer.coefficients.keys()].map((name) => [name, values.get(name.name)!] as const);
    const equations = derivatives.map((e, k) => sub(e, mul(LAMBDA, fields[k])));
    const test = lowerAgain(form, equations, [...constants, [LAMBDA, -1]]);
    if (!test) throw new NoSymbol("the scheme does not take the test equation");
    const characteristic = testFunction(test, freezer, values);

    const orderOf = (e: Expr): Expr => (isDerivative(e) ? sum([e.args[2] ?? ONE, orderOf(e.args[0])]) : ZERO);
    const orders = derivativesIn(derivatives[0], fields).map(orderOf);
    const order = orders.sort((a, b) => evaluate(b, values) - evaluate(a, values))[0] ?? ONE;
    const locus = boundaryLocus(characteristic);
    const shown = [...values]
      .filter(([name]) => has(equations[0], sym(name)))
      .map(([name, c]) => `${name} = ${shortNumber(c)}`);
    return {
      region: { description: describe(characteristic, locus, `${format(pow(HT, order))}*lambda`), boundary: locus },
      notes: [
        `The region is for ${format(derivatives[0])} = lambda*${format(fields[0])}, with ${["ht = 1", ...shown].join(", ")}.`,
      ],
    };
  });
}
