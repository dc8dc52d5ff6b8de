import { add, call, div, mul, neg, pow, sub, sum } from "../../algebra/build.js";
import { differentiate } from "../../algebra/differentiate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import {
  axisOf,
  HALF,
  has,
  HT,
  isCall,
  memoised,
  N,
  num,
  ONE,
  sym,
  T,
  termsOf,
  toDouble,
  Z,
  ZERO,
} from "../../algebra/expr.js";
import { wholeStencil } from "../../algebra/generating.js";
import { expand, rewriter, splitFactors } from "../../algebra/rewrite.js";
import { type Form, interpolationOf, termsOfInterpolant } from "../../lower/form.js";
import { chainRule, type Freezer, NoSymbol } from "./freeze.js";

/**
 * What a letter in a symbol stands for. Along an axis, z = exp(−iθ) = 1 − even/2 − odd, with even = 4·sin²(θ/2) and
 * odd = i·sin θ: stencils written in these lose no digits as θ → 0. A lag turns a mode by an angle of its own.
 */
export type Atom =
  | { readonly kind: "even" | "odd"; readonly angle: string }
  | { readonly kind: "lag"; readonly angle: string; readonly steps: Expr }
  | { readonly kind: "series"; readonly angle: string; readonly generating: Expr }
  | { readonly kind: "memory"; readonly generating: Expr }
  | { readonly kind: "interpolant" | "lead"; readonly interpolation: Expr; readonly order: Expr }
  | { readonly kind: "constant"; readonly value: Expr };

export const formulasOf = (atom: Atom): Expr[] =>
  Object.values<Expr | string>(atom).filter((part) => typeof part !== "string");

/** The step applied to the mode z^(−n)·exp(iθj): a row for each equation and a column for each unknown. */
export interface StepSymbol {
  readonly matrix: readonly (readonly Expr[])[];
  /** A constant comes after those that it depends on. */
  readonly atoms: ReadonlyMap<Sym, Atom>;
}

/** z^k = p + q·odd, by odd² = even²/4 − even. */
function powerOfShift(k: number, even: Expr, odd: Expr): Expr {
  const cosine = sub(ONE, mul(HALF, even));
  const square = sub(pow(cosine, 2), ONE);
  let [p, q]: Expr[] = [ONE, ZERO];
  for (let j = 0; j < Math.abs(k); j++)
    [p, q] = [expand(sub(mul(p, cosine), mul(q, square))), expand(sub(mul(q, cosine), p))];
  return add(p, mul(num(Math.sign(k)), q, odd));
}

export function stepSymbol(form: Pick<Form, "step" | "unknowns" | "problem" | "time">, freezer: Freezer): StepSymbol {
  const unknowns = form.unknowns.map(({ symbol }) => symbol);
  const amplitudes = unknowns.map((_, k) => sym(`%amplitude${k}`));
  const atoms = new Map<Sym, Atom>();
  const letter = (atom: Atom, ...key: Expr[]): Sym => {
    const name = sym(`%${atom.kind} ${"angle" in atom ? atom.angle : ""} ${key.map(({ id }) => id).join()}`);
    if (!atoms.has(name)) atoms.set(name, atom);
    return name;
  };

  /** Constants that are costly to evaluate get a letter each. */
  const hoisted = rewriter((e, recurse) => {
    if (isCall(e, "root") && !freezer.varies(e)) return letter({ kind: "constant", value: e }, e);
    if (!isCall(e, "interpolantLead")) return undefined;
    return interpolantSymbol("lead", recurse(e.args[1]), recurse(e.args[2]));
  });

  const inSpace = (angle: string, generating: Expr): Expr => {
    const stencil = wholeStencil(generating);
    const [constant, rest] = splitFactors(generating, (factor) => has(factor, Z));
    if (!stencil) return mul(constant, letter({ kind: "series", angle, generating: rest }, rest));
    const [even, odd] = [letter({ kind: "even", angle }), letter({ kind: "odd", angle })];
    return sum([...stencil].map(([power, weight]) => mul(weight, powerOfShift(power, even, odd))));
  };

  /** Terms are kept apart, so that the powers of ht stand outside the letters. */
  const inTime = (generating: Expr): Expr => {
    if (wholeStencil(generating)) return generating;
    if (generating.kind === "sum") return sum(generating.args.map(inTime));
    if (generating.kind === "product" && has(generating, HT)) {
      const [constant, rest] = splitFactors(generating, (factor) => has(factor, Z));
      if (constant !== ONE) return mul(constant, inTime(rest));
      const opened = rest.args.findIndex((factor) => factor.kind === "sum" && has(factor, HT));
      if (opened >= 0) return sum(rest.args[opened].args.map((term) => inTime(mul(...rest.args.with(opened, term)))));
    }
    return letter({ kind: "memory", generating }, generating);
  };

  const interpolantSymbol = (kind: "interpolant" | "lead", interpolation: Expr, terms: Expr): Expr => {
    const { through, at, power, memory } = interpolationOf(interpolation);
    if (power !== ONE) throw new NoSymbol("the interpolant is a polynomial in a power of t, so no two steps are alike");
    const isL1 = kind === "interpolant" && !form.time.isBlock && through.length === 2 && at === ONE && memory;
    const unitStep = (order: Expr): Expr => {
      if (!isL1) return letter({ kind, interpolation, order }, interpolation, order);
      if (order === ONE) return sub(ONE, Z);
      const weights = mul(pow(sub(ONE, Z), 2), call("polylog", sub(order, ONE), Z), pow(Z, -1));
      return div(inTime(weights), call("gamma", sub(num(2), order)));
    };
    return sum(
      termsOfInterpolant(terms).map(({ coefficient, order }) => mul(coefficient, pow(HT, neg(order)), unitStep(order))),
    );
  };

  /** So many steps back: the number among them gives powers of z, and the rest is a lag. */
  const back = (steps: Expr): Expr => {
    const terms = termsOf(expand(steps));
    const count = terms.find((term) => term.kind === "number") ?? ZERO;
    const lag = sum(terms.filter((term) => term !== count));
    const whole = num(Math.floor(toDouble(count)));
    const between = mul(pow(Z, whole), add(ONE, mul(sub(count, whole), sub(Z, ONE))));
    return lag === ZERO ? between : mul(between, letter({ kind: "lag", angle: `lag ${lag.id}`, steps: lag }));
  };

  /** The value of an expression where the solution is constant. */
  const atRest = rewriter((e, recurse) => {
    if (e.kind !== "call" || !has(e, ...unknowns)) return undefined;
    const [operand, , generating] = e.args;
    if (e.name === "level" || e.name === "past") return form.unknowns[unknowns.indexOf(operand as Sym)].approximates;
    if (e.name === "initial") return operand;
    if (e.name === "space")
      return mul(expand(sum([...(wholeStencil(generating) ?? [])].map(([, c]) => c))), recurse(operand));
    return e.name === "memory" || e.name === "interpolant" ? ZERO : undefined;
  });

  const change: (e: Expr) => Expr = memoised((e) => {
    if (!has(e, ...unknowns) || isCall(e, "initial")) return ZERO;
    const [operand, second, third, fourth] = e.args;
    const amplitude = amplitudes[unknowns.indexOf(operand as Sym)];
    switch (e.kind === "call" && e.name) {
      case "level":
        // A level with a fixed number is a source, as level 0 is.
        if (add(second, N).kind === "number") return ZERO;
        return mul(back(neg(second)), amplitude);
      case "past":
        return mul(back(div(sub(T, second), HT)), amplitude);
      case "space":
        return mul(inSpace(axisOf(second), third), change(operand));
      case "memory":
        return mul(inTime(second), change(operand));
      case "interpolant":
        return mul(interpolantSymbol("interpolant", third, fourth), change(operand));
      case "load": {
        const mass = (axis: string): Expr =>
          mul(sym(`%h${axis}`), inSpace(axis, div(add(Z, num(4), pow(Z, -1)), num(6))));
        return mul(...form.problem.axes.map(mass), change(operand));
      }
      case "quadrature":
      case "sumOver":
        throw new NoSymbol("the step sums over a stretch of the past that changes with the level or the step");
      default:
        return chainRule(e, change, (slope) => freezer.freeze(atRest(slope)));
    }
  });

  const matrix = form.step.map((e) => amplitudes.map((amplitude) => differentiate(change(hoisted(e)), amplitude)));
  return { matrix, atoms };
}
