import { evaluate, hasValues, samplePoints, type Values } from "../../algebra/evaluate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { decimal, num, ONE, T, X, Y, ZERO } from "../../algebra/expr.js";
import { substitute } from "../../algebra/rewrite.js";
import { type FieldData, parameterValues, type Problem } from "../../language/problem.js";
import type { Scheme } from "../../language/scheme.js";
import { readSettings, type Settings } from "../../language/settings.js";
import { InputError } from "../../language/source.js";
import { classEquations, type ClassEquations, type Role } from "./class-equations.js";
import { fittingDuration } from "./duration.js";

/** Tried in turn. They avoid the values at which a term of an error vanishes, such as an order of 1/2. */
const CANDIDATES: Readonly<Record<Role, readonly Expr[]>> = {
  "time order": [0.4, 0.7, 1.3, 1.6, 0.2, 1.8, 0.9, 1, 2].map(decimal),
  "space order": [1.6, 0.7, 1.3, 1.8, 0.4, 1.45, 2, 1].map(decimal),
  lag: [num(1, 3), num(2, 3), ONE, num(4, 3)],
  coefficient: [0.4, 0.3, 0.6, 0.5, 0.7, 0.2, 0.8, 1.2, 2.5, -0.4, -0.7, -1.2, 1, 0].map(decimal),
  // Diffusion that is delayed makes an equation ill posed once it outweighs the rest.
  "delayed coefficient": [0.1, 0.05, -0.1, 0.4, 1.2].map(decimal),
  reaction: [-0.5, -0.4, 0.3, 0.4].map(decimal),
};
const MOST_TRIES = 5000;

/** Off the origin and of unequal lengths, so that a scheme cannot get by with 1/N for a step, or hx for hy. */
const RANGES = { x: [ONE, num(3)], y: [ONE, num(4)] } as const;
const PLACES = [0.1, 0.5, 0.9].map((s): [string, number][] => [
  [T.name, s],
  [X.name, 1 + 2 * s],
  [Y.name, 4 - 3 * s],
]);

/** Values that meet the conditions: plain ones, all different where that is possible, or else any that a search finds. */
function chooseValues(equations: ClassEquations, given: ReadonlyMap<string, Expr>, owner: string): Map<Sym, Expr> {
  const roles = [...equations.parameters, ...equations.amplitudes];
  const numbers = (chosen: ReadonlyMap<Sym, Expr>): Values => parameterValues({ parameters: chosen });
  const set = new Map(roles.flatMap(([p]) => (given.has(p.name) ? [[p, given.get(p.name)!] as const] : [])));
  const free = roles.filter(([name]) => !set.has(name));
  // A condition that the values set have broken is for the match to report.
  const open = equations.conditions.filter((test) => !hasValues(test, numbers(set)));
  const mayHold = (values: Values): boolean =>
    PLACES.map((place) => new Map([...values, ...place, ...equations.fields.map(({ name }) => [name, 1] as const)]))
      .flatMap((point) => open.map((test) => !hasValues(test, point) || evaluate(test, point) !== 0))
      .every(Boolean);
  let tries = 0;
  const extend = (chosen: Map<Sym, Expr>): Map<Sym, Expr> | undefined => {
    if (++tries > MOST_TRIES || !mayHold(numbers(chosen))) return undefined;
    if (chosen.size === roles.length) return chosen;
    const [name, role] = free[chosen.size - set.size];
    const uses = (value: Expr): number => roles.filter(([p, own]) => own === role && chosen.get(p) === value).length;
    for (const value of CANDIDATES[role].toSorted((a, b) => uses(a) - uses(b))) {
      const found = extend(new Map([...chosen, [name, value]]));
      if (found) return found;
    }
    return undefined;
  };
  const plain = extend(set);
  if (plain) return plain;
  const names = roles.map(([{ name }]) => name);
  const point = samplePoints(names, open, numbers(set), 8).find(mayHold);
  if (point) return new Map(roles.map(([p]) => [p, set.get(p) ?? decimal(point.get(p.name)!)]));
  throw new InputError(`no values were found that meet the conditions of ${owner}`, undefined, "Give some with --set.");
}

/** A problem of the scheme's class that uses every term of its pattern. Its source and all its data are zero. */
export function classProblem(scheme: Scheme, settings: Settings = {}): Problem {
  const equations = classEquations(scheme, Object.keys(settings));
  const { fields, residuals, amplitudes } = equations;
  const names = [...equations.parameters.keys()];
  const given = readSettings(
    settings,
    names.map(({ name }) => name),
    scheme.name,
  );
  const values = chooseValues(equations, given, scheme.name);
  const factors = [...values].filter(([name]) => amplitudes.has(name));
  const { axes } = scheme.pattern;
  const data: FieldData = {
    start: [ZERO, ZERO, ZERO],
    history: ZERO,
    sides: axes.flatMap(() => [0, 1].map(() => ({ kind: "value", data: ZERO }))),
  };
  const problem: Problem = {
    name: `a problem for ${scheme.name}`,
    axes,
    ranges: { t: [ZERO, ONE], ...Object.fromEntries(axes.map((axis) => [axis, RANGES[axis]])) },
    fields,
    equations: residuals.map((residual) => ({ residual: substitute(residual, factors) })),
    data: new Map(fields.map((field) => [field, data])),
    parameters: new Map(names.map((name) => [name, values.get(name)!])),
    conditions: [],
    names: new Map(),
    defaults: { directory: "." },
    warnings: [],
  };
  return { ...problem, ranges: { ...problem.ranges, t: [ZERO, fittingDuration(problem, scheme)] } };
}
