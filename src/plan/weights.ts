import { call, div, mul, neg, pow, product, splitNumber, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { baseAndExponent, factorsOf, HALF, has, isCall, ONE, wholeValue, Z, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { finiteStencil, SERIES_MAPS, wholeStencil, withoutRoots } from "../algebra/generating.js";
import { collect, replace, splitFactors } from "../algebra/rewrite.js";
import { method, runtime } from "./program.js";

function build(e: Expr): Expr {
  const stencil = wholeStencil(e);
  if (stencil) {
    const powers = stencil.size > 0 ? [...stencil.keys()] : [0];
    const [lowest, highest] = [Math.min(...powers), Math.max(...powers)];
    const weights = Array.from({ length: highest - lowest + 1 }, (_, k) => stencil.get(lowest + k) ?? ZERO);
    const present = weights.filter((weight) => weight !== ZERO).map((weight) => factorsOf(splitNumber(weight)[1]));
    const common = product(
      present.length > 1 ? present[0].filter((factor) => present.every((own) => own.includes(factor))) : [],
    );
    const shares = weights.map((weight) =>
      product([
        splitNumber(weight)[0],
        ...factorsOf(splitNumber(weight)[1]).filter((factor) => !factorsOf(common).includes(factor)),
      ]),
    );
    const bare = runtime("polynomial", shares, ...(lowest === 0 ? [] : [lowest]));
    return common === ONE ? bare : method(bare, "times", common);
  }
  if (e.kind === "sum") {
    // Terms with the same endless factor share it, and the finite part comes last.
    const groups = [...collect(e, (factor) => !wholeStencil(factor))];
    const terms = groups.sort(([a], [b]) => Number(a === ONE) - Number(b === ONE)).map((parts) => product(parts));
    return terms.map(build).reduce((total, term) => method(total, "plus", term));
  }
  if (e.kind === "product") {
    const [finite, endless] = splitFactors(e, (factor) => !wholeStencil(factor));
    const others = (endless.kind === "product" ? endless.args : [endless]).map(build);
    const whole = others.reduce((total, factor) => method(total, "times", factor));
    return finite === ONE ? whole : method(whole, "times", has(finite, Z) ? build(finite) : finite);
  }
  const [base, exponent] = baseAndExponent(e);
  if (has(exponent, Z)) return build(call("exp", mul(exponent, call("log", base))));
  if (base === Z) return runtime("polynomial", [1], exponent);
  if (isCall(base, "abs")) {
    const [inside] = base.args;
    if (inside === sub(ONE, Z) || inside === sub(Z, ONE)) return runtime("centred", exponent);
    const lowest = Math.min(...(wholeStencil(inside)?.keys() ?? [0]));
    const rising = product([inside, pow(Z, -lowest), call("sign", wholeStencil(inside)?.get(lowest) ?? ONE)]);
    const half = method(build(rising), "power", mul(HALF, exponent));
    return method(half, "times", method(half, "mirror"));
  }
  if (e.kind !== "call") return method(build(base), "power", exponent);
  const [first, second, third] = e.args;
  if (e.name === "mirror") return method(build(first), "mirror");
  if (e.name === "if" && !has(first, Z)) return call("if", first, build(second), build(third));
  if (e.name === "polylog" && baseAndExponent(second)[0] === Z) {
    const stride = baseAndExponent(second)[1];
    return stride === ONE ? runtime("polylog", first) : method(runtime("polylog", first), "stretch", stride);
  }
  if (e.name === "tan" || e.name === "tanh")
    return build(div(call(e.name.replace("tan", "sin"), first), call(e.name.replace("tan", "cos"), first)));
  if (SERIES_MAPS.some((name) => name === e.name)) return method(build(first), "map", e.name);
  throw new AlgebraError(`${format(e)} has no expansion in powers of z`);
}

/** The calls of the runtime that build a generating function in this variable. */
export function weightsOf(generating: Expr, variable: Sym = Z): Expr {
  return build(withoutRoots(replace(generating, variable, Z), Z));
}

/** offset of the node → weight, for a stencil that reads the two neighbours at most. */
export function threePoints(generating: Expr): [Expr, Expr][] | undefined {
  const stencil = finiteStencil(generating);
  const isNear = stencil && [...stencil.keys()].every((power) => Math.abs(wholeValue(power) ?? 2) <= 1);
  return isNear ? [...stencil].map(([power, weight]) => [neg(power), weight]) : undefined;
}
