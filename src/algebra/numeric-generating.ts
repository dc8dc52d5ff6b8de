import { type Generating, type MapName, polylog, polynomial } from "../runtime/generating/index.js";
import { evaluate, type Values } from "./evaluate.js";
import type { Call, Expr } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { baseAndExponent, has, isCall, memoised, Z } from "./expr.js";
import { format } from "./format.js";
import { SERIES_MAPS, withoutRoots } from "./generating.js";

/** z^shift·series, with 0 ≤ shift < 1. A shift other than 0 puts the weights between the nodes. */
export interface ShiftedGenerating {
  readonly shift: number;
  readonly series: Generating;
}

const QUOTIENTS = new Map<string, readonly [MapName, MapName]>([
  ["tan", ["sin", "cos"]],
  ["tanh", ["sinh", "cosh"]],
]);
const ON_GRID = 1e-9;

function shifted(power: number, series: Generating): ShiftedGenerating {
  const whole = Math.floor(power + ON_GRID);
  return {
    shift: power - whole < ON_GRID ? 0 : power - whole,
    series: whole === 0 ? series : series.times(polynomial([1], whole)),
  };
}

function raised({ shift, series }: ShiftedGenerating, a: number): ShiftedGenerating {
  const lowest = Number.isInteger(a) || !Number.isFinite(series.lowest) ? 0 : series.lowest;
  return shifted((shift + lowest) * a, shifted(-lowest, series).series.power(a));
}

/** |P|^a = P(z)^(a/2)·P(1/z)^(a/2) on the unit circle, where a factor ±z^k of P makes no difference. */
function modulusPower(series: Generating, a: number): Generating {
  if (!Number.isFinite(series.lowest)) return series.times(series.mirror()).power(a / 2);
  const half = series.times(polynomial([Math.sign(series.coefficient(series.lowest))], -series.lowest)).power(a / 2);
  return half.times(half.mirror());
}

function onGrid({ shift, series }: ShiftedGenerating, e: Expr): Generating {
  if (shift === 0) return series;
  throw new AlgebraError(`${format(e)} has weights between the nodes: its powers of z are not whole`);
}

/** Like `numericGenerating`, but the powers of z need only differ by whole numbers, as in z^(−1/2) − z^(1/2). */
export function shiftedGenerating(generating: Expr, values: Values): ShiftedGenerating {
  const whole = (e: Expr): Generating => onGrid(convert(e), e);
  const called = (e: Call): Generating => {
    const [first, second, third] = e.args;
    if (e.name === "mirror") return whole(first).mirror();
    if (e.name === "if" && !has(first, Z)) return whole(evaluate(first, values) !== 0 ? second : third);
    if (e.name === "polylog" && baseAndExponent(second)[0] === Z)
      return polylog(evaluate(first, values)).stretch(evaluate(baseAndExponent(second)[1], values));
    const [above, below] = QUOTIENTS.get(e.name) ?? [SERIES_MAPS.find((name) => name === e.name)];
    if (!above) throw new AlgebraError(`${format(e)} has no expansion in powers of z`);
    return below ? whole(first).map(above).times(whole(first).map(below).power(-1)) : whole(first).map(above);
  };
  const convert: (e: Expr) => ShiftedGenerating = memoised((e) => {
    if (!has(e, Z)) return shifted(0, polynomial([evaluate(e, values)]));
    if (e.kind === "product")
      return e.args.map(convert).reduce((a, b) => shifted(a.shift + b.shift, a.series.times(b.series)));
    if (e.kind === "sum") {
      const present = e.args.map(convert).filter(({ series }) => series.lowest <= series.highest);
      const shift = present[0]?.shift ?? 0;
      if (present.some((term) => Math.abs(term.shift - shift) > ON_GRID))
        throw new AlgebraError(`the powers of z in ${format(e)} do not differ by whole numbers`);
      return { shift, series: present.reduce((total, { series }) => total.plus(series), polynomial([0])) };
    }
    const [base, exponent] = baseAndExponent(e);
    if (has(exponent, Z)) return shifted(0, whole(base).map("log").times(whole(exponent)).map("exp"));
    const a = evaluate(exponent, values);
    if (base === Z) return shifted(a, polynomial([1]));
    if (isCall(base, "abs")) return shifted(0, modulusPower(convert(base.args[0]).series, a));
    return e.kind === "call" ? shifted(0, called(e)) : raised(convert(base), a);
  });
  return convert(withoutRoots(generating, Z));
}

/**
 * An expression in z as a series with numeric coefficients. Every other symbol, the step too, needs a value.
 * Throws an AlgebraError, or the runtime's SetupError, where there is no such series.
 */
export function numericGenerating(e: Expr, values: Values): Generating {
  return onGrid(shiftedGenerating(e, values), e);
}
