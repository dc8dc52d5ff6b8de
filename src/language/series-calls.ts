import { call, sum } from "../algebra/build.js";
import { differentiate } from "../algebra/differentiate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { H, has, HT, HX, HY, num, powerOf, wholeValue, ZERO } from "../algebra/expr.js";
import { replace } from "../algebra/rewrite.js";
import { SeriesRing } from "../algebra/series.js";
import { bindVariable, elaborate, expectArguments, type Locals, type Scope, type SyntaxOf } from "./elaborate.js";
import { LIMITS } from "./limits.js";
import { InputError } from "./source.js";

function taylorCoefficient(body: Expr, variable: Sym, power: number): Expr {
  if (power > LIMITS.seriesTerms)
    throw new AlgebraError(`a coefficient past power ${LIMITS.seriesTerms} is not worked out`);
  const ring = new SeriesRing([variable], [new Map()]);
  const series = ring.expander(
    () => undefined,
    () => true,
  )(body, power);
  return [...series.terms].find(([monomial]) => powerOf(variable, monomial) === num(power))?.[1] ?? ZERO;
}

/** sum(body, k, from, to), coefficient(body, s, power), derivative(body, s, at) and root(body, s, from, to). */
export function seriesCall(syntax: SyntaxOf<"call">, scope: Scope, locals: Locals): Expr | undefined {
  const { name, args } = syntax;
  if (name === "derivative") {
    expectArguments(syntax, 3, 3, "derivative(body, s, at)");
    const [variable, inner] = bindVariable(syntax, scope, locals);
    return replace(
      differentiate(elaborate(args[0], scope, inner), variable),
      variable,
      elaborate(args[2], scope, locals),
    );
  }
  if (name !== "sum" && name !== "coefficient" && name !== "root") return undefined;
  const isCoefficient = name === "coefficient";
  expectArguments(
    syntax,
    isCoefficient ? 3 : 4,
    isCoefficient ? 3 : 4,
    `${name}(body, ${isCoefficient ? "s, power" : "k, from, to"})`,
  );
  const [variable, inner] = bindVariable(syntax, scope, locals);
  const limits = args.slice(2).map((arg) => elaborate(arg, scope, locals));
  const [from, to] = limits.map(wholeValue);
  if (name === "sum" && limits.every((limit) => limit.kind === "number")) {
    if (from === undefined || to === undefined)
      throw new InputError("the limits of a sum must be whole numbers", syntax.span);
    if (to - from > LIMITS.seriesTerms)
      throw new InputError(`a sum with fixed limits may have at most ${LIMITS.seriesTerms} terms`, syntax.span);
    const key = (args[1] as SyntaxOf<"name">).name;
    return sum(
      Array.from({ length: to - from + 1 }, (_, k) =>
        elaborate(args[0], scope, new Map([...inner, [key, num(from + k)]])),
      ),
    );
  }
  const body = elaborate(args[0], scope, inner);
  // With a step inside, the closed form may be singular where the series is not; the solver then sums the series.
  if (isCoefficient && from !== undefined && !has(body, H, HT, HX, HY)) return taylorCoefficient(body, variable, from);
  return call(name === "sum" ? "sumOver" : name, body, variable, ...limits);
}
