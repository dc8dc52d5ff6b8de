/** Identities that write related atoms through one another, so that they cancel in rational arithmetic. */
import { call, mul, neg, pow, sub } from "./build.js";
import type { Expr, Num } from "./expr.js";
import { factorsOf, findAll, findCalls, HALF, isCall, num, ONE, termsOf, wholeValue, ZERO } from "./expr.js";
import { isNegative } from "./format.js";
import { expand, rewrite } from "./rewrite.js";

const MOST_STEPS = 20;

/** Γ(x + k) = Γ(x)·x·(x + 1)…(x + k − 1), for the lowest x among the arguments. */
function loweredGamma(argument: Expr, others: readonly Expr[]): Expr {
  const gaps = others.map((other) => wholeValue(sub(argument, other)) ?? 0);
  const steps = Math.max(0, ...gaps.filter((gap) => gap <= MOST_STEPS));
  const rising = Array.from({ length: steps }, (_, k) => sub(argument, num(k + 1)));
  return mul(call("gamma", sub(argument, num(steps))), ...rising);
}

/** (b^k)^q = b^(k·q) for the least whole b, and b^(q + 1) = b·b^q for a number q. */
function numberPower(base: Num, exponent: Expr): Expr {
  const size = wholeValue(base) ?? 0;
  const root = (k: number): number => Math.round(size ** (1 / k));
  for (let k = size > 3 && size < 2 ** 40 ? Math.floor(Math.log2(size)) : 0; k > 1; k--)
    if (root(k) ** k === size) return numberPower(num(root(k)), expand(mul(num(k), exponent)));
  const whole = exponent.kind === "number" ? num(exponent.value.floor()) : ZERO;
  return mul(pow(base, whole), pow(base, sub(exponent, whole)));
}

/** 1/(a + b·√s) = (a − b·√s)/(a² − b²·s), for a number s. */
function rationalised(divisor: Expr, exponent: Expr): Expr | undefined {
  const isRadical = (e: Expr): boolean => e.kind === "power" && e.args[0].kind === "number" && e.args[1] === HALF;
  const radical = termsOf(divisor).flatMap(factorsOf).find(isRadical);
  if (!radical) return undefined;
  const conjugate = rewrite(divisor, (e) =>
    e === radical ? neg(e) : e.kind === "sum" || e.kind === "product" ? undefined : e,
  );
  const norm = expand(mul(divisor, conjugate));
  return norm === ZERO ? undefined : mul(pow(conjugate, neg(exponent)), pow(norm, exponent));
}

export function withLikeAtoms(whole: Expr): Expr {
  const signless = rewrite(whole, (e) => {
    if (!(isCall(e, "sin") || isCall(e, "cos")) || !isNegative(e.args[0])) return undefined;
    return e.name === "cos" ? call("cos", neg(e.args[0])) : neg(call("sin", neg(e.args[0])));
  });
  const gammas = findCalls(signless, "gamma").map(({ args }) => args[0]);
  return rewrite(signless, (e, recurse) => {
    const [first, second] = e.args;
    if (isCall(e, "gamma")) return loweredGamma(first, gammas);
    if (e.kind !== "power") return undefined;
    if (first.kind === "number") return numberPower(first, second);
    if (first.kind === "sum" && (wholeValue(second) ?? 0) < 0) return rationalised(expand(recurse(first)), second);
    if (!isCall(first, "sin") || second !== num(2)) return undefined;
    const cosine = pow(call("cos", first.args[0]), 2);
    return findAll(signless, (other) => other === cosine).length > 0 ? sub(ONE, cosine) : undefined;
  });
}
