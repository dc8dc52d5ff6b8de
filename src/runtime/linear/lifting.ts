import type { LeftSide } from "./terms.js";
import type { LinearProblem } from "./types.js";
import { vectors } from "./vectors.js";

/** Moves the boundary data to the right side, which leaves a problem with zero data. For any domain. */
export class Lifting {
  private readonly fields: Float64Array[];

  constructor(
    private readonly problem: Pick<LinearProblem, "domain" | "closures">,
    private readonly left: LeftSide,
  ) {
    this.fields = vectors(problem.closures.length, problem.domain.size);
  }

  /** rights −= Σ terms, applied to the fields that are zero inside and meet the data held by `unknowns`. */
  subtract(rights: readonly Float64Array[], unknowns: readonly Float64Array[]): void {
    const { boundary } = this.problem.domain;
    let zero = true;
    for (let c = 0; c < unknowns.length; c++) {
      const field = this.fields[c];
      for (let k = 0; k < boundary.length; k++) field[boundary[k]] = unknowns[c][boundary[k]];
      this.problem.closures[c].complete(field);
      for (let k = 0; zero && k < boundary.length; k++) zero = field[boundary[k]] === 0;
    }
    if (!zero) this.left.addTo(rights, -1, this.fields);
  }
}
