import { add, call, pow } from "../../algebra/build.js";
import { evaluate } from "../../algebra/evaluate.js";
import { HALF, HT, type Sym, Z } from "../../algebra/expr.js";
import { characteristicOf } from "./characteristic.js";
import { Growth } from "./growth.js";
import { findLimit, type Limit, someModeGrows } from "./limit.js";
import type { Atom, StepSymbol } from "./symbol.js";
import { Tables } from "./tables.js";

/** The most steps in a lag for which z^m is followed round the circle, and the halvings of the contour that it takes. */
const MOST_STEPS = 64;
const FINENESS = 5;

/**
 * A lag of many steps turns a mode by any angle, which gives a limit for all lags. Where no step is stable for all
 * lags, the given ones may still be short enough, and they are tried as powers of z.
 */
export function limitWithLags({ matrix, atoms }: StepSymbol, growth: Growth, near: number): Limit {
  const limit = findLimit(growth, near);
  const lags = [...atoms.values()].filter((atom) => atom.kind === "lag");
  if (limit !== "unstable" || lags.length === 0) return limit;
  const asPower = ([letter, atom]: [Sym, Atom]): [Sym, Atom] => [
    letter,
    atom.kind === "lag" ? { kind: "memory", generating: pow(Z, call("floor", add(atom.steps, HALF))) } : atom,
  ];
  const fixed = characteristicOf(
    { matrix, atoms: new Map([...atoms].map(asPower)) },
    growth.tables.characteristic.nodes,
  );
  const exact = new Growth(new Tables(fixed, FINENESS), growth.values);
  const tiny = near * 2 ** -30;
  const longest =
    tiny * Math.max(...lags.map(({ steps }) => evaluate(steps, new Map(growth.values).set(HT.name, tiny))));
  const grows = (steps: number): boolean => someModeGrows(exact, longest / steps);
  if (grows(MOST_STEPS)) return "unstable";
  let [growing, stable] = [0, MOST_STEPS];
  while (stable - growing > 1) {
    const middle = (growing + stable) >> 1;
    if (grows(middle)) growing = middle;
    else stable = middle;
  }
  return { maxStep: longest / stable };
}
