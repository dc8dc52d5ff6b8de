import type { Domain } from "../domain.js";
import { Chain, groupByChain } from "./chain.js";
import { canBeStaged, StagedSum } from "./staged-sum.js";
import type { LinearProblem, Source } from "./types.js";
import { addScaled, setScaled } from "./vectors.js";

/** Sources of one row with one chain. `add` is false for the first contribution to the output. */
interface SourceGroup {
  readonly row: number;
  /** Returns false if it had nothing to contribute. */
  write(output: Float64Array, add: boolean): boolean;
}

function contribute(output: Float64Array, add: boolean, scale: number, input: Float64Array): true {
  if (add) addScaled(output, scale, input);
  else setScaled(output, scale, input);
  return true;
}

/** A chain on a fixed known is applied once. Diagonals may change, so it starts after the last that can. */
function fixedSource(domain: Domain, source: Source): SourceGroup {
  const split = source.factors.findLastIndex((factor) => factor.kind === "diagonal") + 1;
  const outer = new Chain(domain, source.factors.slice(0, split));
  const whole = source.factors.slice(split);
  const size = source.factors.slice(0, split).findLast((factor) => factor.kind === "map")?.columns ?? domain.size;
  const inner = new Chain({ ...domain, size }, whole);
  let known: Float64Array | undefined;
  let product: Float64Array;
  return {
    row: source.row,
    write(output, add) {
      if (source.scale === 0) return false;
      if (known !== source.known.values) product = inner.apply((known = source.known.values));
      return contribute(output, add, source.scale, outer.apply(product));
    },
  };
}

/** Sources with equal chains are summed before the chain is applied. */
function summedSources(domain: Domain, sources: readonly Source[]): SourceGroup {
  const { row, factors } = sources[0];
  const chain = new Chain(domain, factors);
  const sum = new Float64Array(factors.findLast((factor) => factor.kind === "map")?.columns ?? domain.size);
  return {
    row,
    write(output, add) {
      let first: Source | undefined;
      let summed = false;
      for (const source of sources) {
        if (source.scale === 0) continue;
        if (first) {
          if (!summed) setScaled(sum, first.scale, first.known.values);
          addScaled(sum, source.scale, source.known.values);
          summed = true;
        } else first = source;
      }
      if (!first) return false;
      return contribute(output, add, summed ? 1 : first.scale, chain.apply(summed ? sum : first.known.values));
    },
  };
}

/** The right side of a problem. */
export class RightSide {
  private readonly groups: SourceGroup[];

  constructor({ domain, sources: all, plain }: Pick<LinearProblem, "domain" | "sources" | "plain">) {
    // A lone array needs no sum.
    const stages = !plain && domain.axes.length === 1 && (all.length > 1 || all[0]?.factors.length > 0);
    const staged = stages ? all.filter(canBeStaged) : [];
    const sources = all.filter((source) => !staged.includes(source));
    const bare = sources.filter((source) => source.factors.length === 0);
    const chained = sources.filter((source) => source.factors.length > 0);
    const changing = chained.filter((source) => !source.known.fixed);
    const stagedOf = (row: number): Source[] => staged.filter((source) => source.row === row);
    this.groups = [
      // These overwrite, so they come first.
      ...[...new Set(staged.map(({ row }) => row))].map((row) => new StagedSum(domain, stagedOf(row))),
      ...bare.map((source) => summedSources(domain, [source])),
      ...chained.filter((source) => source.known.fixed).map((source) => fixedSource(domain, source)),
      ...groupByChain(changing, (source) => source.row).map((group) => summedSources(domain, group)),
    ];
  }

  /** outputs[row] = Σ sources. Only the interior nodes are meaningful. */
  assemble(outputs: readonly Float64Array[]): void {
    for (let row = 0; row < outputs.length; row++) {
      let written = false;
      for (const group of this.groups) {
        if (group.row === row && group.write(outputs[row], written)) written = true;
      }
      if (!written) outputs[row].fill(0);
    }
  }
}
