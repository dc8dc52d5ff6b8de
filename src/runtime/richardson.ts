import type { Domain } from "./domain.js";
import { DenseLU } from "./linear/dense.js";
import type { Fields, Grid, Run } from "./run.js";

/** The weights, with sum 1, that remove the terms h^power from results with the steps h/factor. */
function richardsonWeights(factors: readonly number[], powers: readonly number[]): Float64Array {
  const system = new DenseLU(factors.length);
  system.matrix.set([0, ...powers].flatMap((power) => factors.map((factor) => factor ** -power)));
  system.factor();
  const weights = Float64Array.from(factors, (_, k) => (k === 0 ? 1 : 0));
  system.solve(weights);
  return weights;
}

/** For each node of a box, the node at the same place in a box whose intervals divide its own. */
export function sharedNodes(coarse: Domain, fine: Domain): Int32Array {
  return new Int32Array(coarse.size).map((_, node) =>
    coarse.axes.reduce((total, { stride, count, periodic, intervals }, a) => {
      const index = Math.floor(node / stride) % count;
      const factor = fine.axes[a].intervals / intervals;
      const place = periodic ? 1 + ((index + intervals - 1) % intervals) * factor : index * factor;
      return total + place * fine.axes[a].stride;
    }, 0),
  );
}

/** Runs a solver with every step divided by each factor, and combines the results on the coarsest grid. */
export function extrapolated(
  prepare: (grid: Grid) => Run & { readonly errorPowers: readonly number[] },
  grid: Grid,
  factors: readonly number[],
): Run {
  const refined = (factor: number): Grid =>
    Object.fromEntries(Object.entries(grid).map(([axis, count]) => [axis, count && count * factor]));
  const runs = factors.map((factor) => prepare(refined(factor)));
  const base = factors[0] === 1 ? runs[0] : prepare(grid);
  const weights = richardsonWeights(factors, base.errorPowers);
  const places = runs.map(({ domain }) => sharedNodes(base.domain, domain));
  const fields = (): Fields => {
    const parts = runs.map((run) => run.fields());
    const combined = (name: string): Float64Array =>
      new Float64Array(base.domain.size).map((_, node) =>
        parts.reduce((total, part, r) => total + weights[r] * part[name][places[r][node]], 0),
      );
    return Object.fromEntries(Object.keys(parts[0]).map((name) => [name, combined(name)]));
  };
  const advance = (n: number): void =>
    runs.forEach((run, r) => {
      for (let level = (n - 1) * factors[r] + 1; level <= n * factors[r]; level++) run.advance(level);
    });
  const combination = `Richardson weights: ${[...weights].map((weight) => Number(weight.toPrecision(6))).join(", ")}`;
  return { ...base, block: undefined, advance, fields, methods: () => [...runs.at(-1)!.methods(), combination] };
}
