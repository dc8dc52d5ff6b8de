import type { Domain } from "../domain.js";
import type { Diagonal, Factor } from "./types.js";
import { addScaled } from "./vectors.js";

export function sameChain(a: readonly Factor[], b: readonly Factor[]): boolean {
  return a.length === b.length && a.every((factor, k) => factor === b[k]);
}

/** Splits items into classes of equal `key` and equal chain, in order of first appearance. */
export function groupByChain<Item extends { readonly factors: readonly Factor[] }>(
  items: readonly Item[],
  key: (item: Item) => unknown = () => 0,
): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) {
    const group = groups.find(([first]) => key(first) === key(item) && sameChain(first.factors, item.factors));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

function applyDiagonal({ values, axis }: Diagonal, input: Float64Array, output: Float64Array): void {
  const size = output.length;
  if (!axis || axis.stride === 1) {
    const period = axis?.count ?? size;
    for (let start = 0; start < size; start += period) {
      for (let k = 0; k < period; k++) output[start + k] = values[k] * input[start + k];
    }
    return;
  }
  for (let i = 0, node = 0; i < axis.count; i++) {
    for (const end = node + axis.stride; node < end; node++) output[node] = values[i] * input[node];
  }
}

/** The product factors[0] · factors[1] ⋯, whose result has a value for each node. */
export class Chain {
  private readonly results: Float64Array[];

  constructor(
    domain: Domain,
    readonly factors: readonly Factor[],
  ) {
    let size = domain.size;
    this.results = factors.map((factor) => {
      const result = new Float64Array(size);
      if (factor.kind === "map") size = factor.columns;
      return result;
    });
  }

  /** The result is valid until the next call. With no factors it is `input` itself. */
  apply(input: Float64Array): Float64Array {
    let current = input;
    for (let k = this.factors.length - 1; k >= 0; k--) {
      const factor = this.factors[k];
      if (factor.kind === "diagonal") applyDiagonal(factor, current, this.results[k]);
      else factor.apply(current, this.results[k]);
      current = this.results[k];
    }
    return current;
  }

  /** output += scale · chain · input */
  addTo(output: Float64Array, scale: number, input: Float64Array): void {
    if (scale !== 0) addScaled(output, scale, this.apply(input));
  }
}
