import * as special from "../runtime/special/index.js";
import { add, call, div, mul, neg, pow, sub } from "./build.js";
import type { Expr } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { HALF, MINUS_ONE, num, ONE, PI, ZERO } from "./expr.js";

export interface MathFunction {
  readonly value: (...args: number[]) => number;
  /** The partial derivative in argument k. */
  readonly slope: (args: readonly Expr[], k: number) => Expr;
  /** The least and the greatest number of arguments, for the functions that users may call. */
  readonly arity?: readonly [number, number];
}

function unary(value: (x: number) => number, slope: (x: Expr) => Expr): MathFunction {
  return { value, slope: ([x]) => slope(x), arity: [1, 1] };
}

function inFirstOnly(name: string, slope: (args: readonly Expr[]) => Expr, position = 0): MathFunction["slope"] {
  return (args, k) => {
    if (k !== position) throw new AlgebraError(`${name} cannot be differentiated in its argument ${k + 1}`);
    return slope(args);
  };
}

function extremum(name: "min" | "max"): MathFunction {
  const slope = (args: readonly Expr[], k: number): Expr => {
    const earlier = args.slice(0, k).map((arg) => call("!=", arg, args[k]));
    return mul(call("==", call(name, ...args), args[k]), ...earlier);
  };
  return { value: Math[name], slope, arity: [1, Infinity] };
}

const test = (holds: (a: number, b: number) => boolean): MathFunction => ({
  value: (a, b) => Number(holds(a, b)),
  slope: () => ZERO,
});
const gaussian = (x: Expr): Expr => mul(num(2), pow(PI, neg(HALF)), call("exp", neg(pow(x, 2))));
const arcSlope = (x: Expr): Expr => pow(sub(ONE, pow(x, 2)), neg(HALF));

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map(
  Object.entries<MathFunction>({
    sin: unary(Math.sin, (x) => call("cos", x)),
    cos: unary(Math.cos, (x) => neg(call("sin", x))),
    tan: unary(Math.tan, (x) => pow(call("cos", x), -2)),
    sinh: unary(Math.sinh, (x) => call("cosh", x)),
    cosh: unary(Math.cosh, (x) => call("sinh", x)),
    tanh: unary(Math.tanh, (x) => sub(ONE, pow(call("tanh", x), 2))),
    asin: unary(Math.asin, arcSlope),
    acos: unary(Math.acos, (x) => neg(arcSlope(x))),
    atan: unary(Math.atan, (x) => div(ONE, add(ONE, pow(x, 2)))),
    exp: unary(Math.exp, (x) => call("exp", x)),
    log: unary(Math.log, (x) => pow(x, MINUS_ONE)),
    abs: unary(Math.abs, (x) => call("sign", x)),
    sign: unary(Math.sign, () => ZERO),
    floor: unary(special.floor, () => ZERO),
    ceil: unary(special.ceil, () => ZERO),
    min: extremum("min"),
    max: extremum("max"),
    gamma: unary(special.gamma, (x) => mul(call("gamma", x), call("polygamma", ZERO, x))),
    erf: unary(special.erf, gaussian),
    erfc: unary(special.erfc, (x) => neg(gaussian(x))),
    zeta: {
      value: special.zeta,
      slope: inFirstOnly("zeta", ([s, a]) => mul(neg(s), call("zeta", add(s, ONE), a)), 1),
      arity: [1, 2],
    },
    mittagLeffler: {
      value: special.mittagLeffler,
      slope: inFirstOnly("mittagLeffler", ([z, a, b]) => call("mittagLefflerDerivative", z, a, b ?? ONE, ONE)),
      arity: [2, 3],
    },
    mittagLefflerDerivative: {
      value: special.mittagLefflerDerivative,
      slope: inFirstOnly("mittagLeffler", ([z, a, b, k]) => call("mittagLefflerDerivative", z, a, b, add(k, ONE))),
    },
    polygamma: {
      value: special.polygamma,
      slope: inFirstOnly("polygamma", ([k, x]) => call("polygamma", add(k, ONE), x), 1),
    },
    "<": test((a, b) => a < b),
    "<=": test((a, b) => a <= b),
    "==": test((a, b) => a === b),
    "!=": test((a, b) => a !== b),
    and: test((a, b) => a !== 0 && b !== 0),
    or: test((a, b) => a !== 0 || b !== 0),
    not: test((a) => a === 0),
  }),
);

/** A function of which nothing is known is a call named `@f`, and its partial derivatives are named like `@f:0,2`. */
export interface Opaque {
  readonly name: string;
  readonly orders: readonly number[];
}

export function opaque(name: string, args: readonly Expr[], orders: readonly number[] = []): Expr {
  return call(orders.some((order) => order > 0) ? `@${name}:${orders}` : `@${name}`, ...args);
}

export function asOpaque(e: Expr): Opaque | undefined {
  if (e.kind !== "call" || !e.name.startsWith("@")) return undefined;
  const [name, orders] = e.name.slice(1).split(":");
  return { name, orders: orders?.split(",").map(Number) ?? e.args.map(() => 0) };
}
