import { Chain, groupByChain } from "./chain.js";
import type { LinearProblem, Term } from "./types.js";
import { addScaled } from "./vectors.js";

/** The left side of a problem as a product. Each chain is applied once to each unknown. */
export class LeftSide {
  private readonly groups: { chain: Chain; terms: Term[] }[];

  constructor({ domain, terms }: Pick<LinearProblem, "domain" | "terms">) {
    this.groups = groupByChain(terms, (term) => term.column).map((group) => ({
      chain: new Chain(domain, group[0].factors),
      terms: group,
    }));
  }

  /** outputs[row] += scale · Σ terms, for fields whose boundary nodes hold values. */
  addTo(outputs: readonly Float64Array[], scale: number, fields: readonly Float64Array[]): void {
    for (const { chain, terms } of this.groups) {
      let product: Float64Array | undefined;
      for (const term of terms) {
        if (term.scale === 0) continue;
        product ??= chain.apply(fields[term.column]);
        addScaled(outputs[term.row], scale * term.scale, product);
      }
    }
  }

  /** outputs[row] = Σ terms */
  apply(fields: readonly Float64Array[], outputs: readonly Float64Array[]): void {
    for (const output of outputs) output.fill(0);
    this.addTo(outputs, 1, fields);
  }
}
