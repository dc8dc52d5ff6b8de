import type { LeftSide } from "./terms.js";
import type { LinearProblem } from "./types.js";
import { vectors } from "./vectors.js";

/** The left side with zero data, as a square matrix on the interior values of all unknowns, one after another. */
export class InteriorMatrix {
  readonly size: number;
  private readonly fields: Float64Array[];
  private readonly results: Float64Array[];
  /** The interior of the only result, where that is one stretch of storage. */
  private readonly stretch: Float64Array | undefined;

  constructor(
    private readonly problem: Pick<LinearProblem, "domain" | "closures">,
    private readonly left: LeftSide,
  ) {
    const { domain, closures } = problem;
    this.size = closures.length * domain.interior.length;
    this.fields = vectors(closures.length, domain.size);
    this.results = vectors(closures.length, domain.size);
    if (closures.length === 1 && domain.axes.length === 1) this.stretch = this.results[0].subarray(1, -1);
  }

  /** Packs the interior values of the fields into one vector. */
  gather(fields: readonly Float64Array[], packed: Float64Array): void {
    const { interior } = this.problem.domain;
    for (let c = 0, k = 0; c < fields.length; c++) {
      const field = fields[c];
      for (let i = 0; i < interior.length; i++) packed[k++] = field[interior[i]];
    }
  }

  /** Unpacks interior values into fields whose boundary nodes hold data, and completes them. */
  scatter(packed: Float64Array, fields: readonly Float64Array[]): void {
    const { interior } = this.problem.domain;
    for (let c = 0, k = 0; c < fields.length; c++) {
      const field = fields[c];
      if (this.stretch) field.set(packed, 1);
      else for (let i = 0; i < interior.length; i++) field[interior[i]] = packed[k++];
      this.problem.closures[c].complete(field);
    }
  }

  readonly apply = (input: Float64Array, output: Float64Array): void => {
    const { boundary } = this.problem.domain;
    for (const field of this.fields) for (let k = 0; k < boundary.length; k++) field[boundary[k]] = 0;
    this.scatter(input, this.fields);
    this.left.apply(this.fields, this.results);
    if (this.stretch) output.set(this.stretch);
    else this.gather(this.results, output);
  };
}
