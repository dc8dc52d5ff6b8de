import { Chain } from "../chain.js";
import type { Preconditioner } from "../packed.js";
import type { LinearProblem, Term } from "../types.js";
import { addScaled, vectors } from "../vectors.js";
import { bareTerms, FrozenSolver, type BareTerm } from "./frozen.js";

const MOST_REGIONS = 6;
/** The least ratio between the strengths of neighbouring regions. */
const REGION_RATIO = 20;
/** Strengths this far below the greatest count as equal. */
const WEAKEST = 1e-9;
/** A new diagonalisation costs about as much as this many applications. */
const APPLICATIONS_PER_REDUCTION = 200;

interface Region {
  readonly solver: FrozenSolver;
  readonly scales: Float64Array;
}

/** Whether the rough modes meet most coefficients before the operators, rather than after them. */
function coefficientsActFirst(terms: readonly Term[], bare: readonly BareTerm[]): boolean {
  const balance = terms.reduce((sum, { scale, factors }, k) => {
    const [x, y] = bare[k].responses;
    const side = Number(factors.at(-1)?.kind === "diagonal") - Number(factors[0]?.kind === "diagonal");
    return sum + side * Math.abs(scale) * (Math.abs(x.rough * y.smooth) + Math.abs(y.rough * x.smooth));
  }, 0);
  return balance > 0;
}

/**
 * Σ over regions of P⁻¹·(the residual within the region, divided by its relative strength), where P has the mean
 * coefficients of the region. A region is a set of nodes at which the operator is about equally strong along x, and
 * along y; with moderate coefficients there is only one.
 */
export class RegionPreconditioner implements Preconditioner {
  /** Restrict and scale after P⁻¹, as Δ(a·u) needs, and not before it, as a·Δu does. */
  scalesColumns: boolean;
  private readonly bare: readonly BareTerm[];
  /** The product of the diagonals of each term, when applied to ones. */
  private readonly diagonals: readonly Chain[];
  private readonly ones: Float64Array;
  private readonly coefficients: Float64Array[] = [];
  /** The size of the symbol at the roughest mode of each axis, over all equations; then both, for each equation. */
  private readonly strengths: readonly Float64Array[];
  private readonly rowStrengths: readonly Float64Array[];
  private readonly symbol: Float64Array;
  private readonly regionOf: Uint8Array;
  private readonly bins = new Int32Array(MOST_REGIONS);
  private readonly regions: Region[] = [];
  private count = 0;
  private applications = 0;
  private costly = false;

  constructor(private readonly problem: LinearProblem) {
    const { domain, terms, closures } = problem;
    this.bare = bareTerms(problem);
    this.scalesColumns = coefficientsActFirst(terms, this.bare);
    const diagonals = terms.map(({ factors }) => factors.filter((factor) => factor.kind === "diagonal"));
    this.diagonals = diagonals.map((factors) => new Chain(domain, factors));
    this.ones = new Float64Array(domain.size).fill(1);
    this.strengths = vectors(2, domain.size);
    this.rowStrengths = vectors(closures.length, domain.size);
    this.symbol = new Float64Array(domain.size);
    this.regionOf = new Uint8Array(domain.size);
  }

  get method(): string {
    const inner = this.regions[0]?.solver.method;
    return inner ? `GMRES, preconditioned by ${inner}` : "GMRES";
  }

  update(): void {
    if (this.costly && this.applications < APPLICATIONS_PER_REDUCTION) return;
    this.applications = 0;
    this.costly = false;
    this.measure();
    for (let width = Math.log(REGION_RATIO); !this.partition(width);) width *= 1.25;
    for (let index = 0; index < this.count; index++) {
      const region = (this.regions[index] ??= {
        solver: new FrozenSolver(this.problem, this.bare),
        scales: new Float64Array(this.bare.length),
      });
      const before = region.solver.reductions;
      this.freeze(index, region.scales);
      region.solver.update(region.scales);
      this.costly ||= before > 0 && region.solver.reductions > before;
    }
  }

  readonly apply = (input: Float64Array, output: Float64Array): void => {
    const { regionOf, rowStrengths, scalesColumns } = this;
    const { interior } = this.problem.domain;
    this.applications++;
    output.fill(0);
    for (let index = 0; index < this.count; index++) {
      const { solver } = this.regions[index];
      for (let row = 0, k = 0; row < rowStrengths.length; row++) {
        const field = solver.inputs[row];
        const weights = rowStrengths[row];
        for (let i = 0; i < interior.length; i++, k++) {
          const node = interior[i];
          field[node] = scalesColumns ? input[k] : regionOf[node] === index ? weights[node] * input[k] : 0;
        }
      }
      solver.solve();
      for (let row = 0, k = 0; row < rowStrengths.length; row++) {
        const field = solver.outputs[row];
        const weights = rowStrengths[row];
        for (let i = 0; i < interior.length; i++, k++) {
          const node = interior[i];
          output[k] += !scalesColumns ? field[node] : regionOf[node] === index ? weights[node] * field[node] : 0;
        }
      }
    }
  };

  private measure(): void {
    const { bare, coefficients, strengths, rowStrengths, symbol } = this;
    const { terms } = this.problem;
    for (let k = 0; k < terms.length; k++) coefficients[k] = this.diagonals[k].apply(this.ones);
    for (const strength of strengths) strength.fill(0);
    for (let row = 0; row < rowStrengths.length; row++) {
      const rowStrength = rowStrengths[row].fill(0);
      for (let part = 0; part < 2 * rowStrengths.length; part++) {
        const axis = part & 1;
        symbol.fill(0);
        for (let k = 0; k < terms.length; k++) {
          if (terms[k].row !== row || terms[k].column !== part >> 1 || terms[k].scale === 0) continue;
          const { responses } = bare[k];
          addScaled(symbol, terms[k].scale * responses[axis].rough * responses[1 - axis].smooth, coefficients[k]);
        }
        for (let node = 0, strength = strengths[axis]; node < symbol.length; node++) {
          strength[node] += Math.abs(symbol[node]);
          rowStrength[node] += Math.abs(symbol[node]);
        }
      }
    }
  }

  /** Sorts the nodes into square bins of the logarithms of their two strengths, unless too many are needed. */
  private partition(width: number): boolean {
    const { strengths, regionOf, bins } = this;
    const { interior } = this.problem.domain;
    const x = strengths[0];
    const y = strengths[1];
    let xMost = 0;
    let yMost = 0;
    for (let i = 0; i < interior.length; i++) {
      xMost = Math.max(xMost, x[interior[i]]);
      yMost = Math.max(yMost, y[interior[i]]);
    }
    const level = (ratio: number): number => (ratio < 1 ? Math.floor(-Math.log(Math.max(ratio, WEAKEST)) / width) : 0);
    this.count = 0;
    for (let i = 0; i < interior.length; i++) {
      const node = interior[i];
      const bin = 64 * level(x[node] / xMost) + level(y[node] / yMost);
      let index = 0;
      while (index < this.count && bins[index] !== bin) index++;
      if (index === MOST_REGIONS) return false;
      if (index === this.count) bins[this.count++] = bin;
      regionOf[node] = index;
    }
    return true;
  }

  /** Averages the coefficients over a region, and turns its row strengths into the weights mean/strength. */
  private freeze(index: number, scales: Float64Array): void {
    const { regionOf } = this;
    const { domain, terms } = this.problem;
    const { interior } = domain;
    for (let k = 0; k < terms.length; k++) scales[k] = terms[k].scale * this.mean(this.coefficients[k], index);
    for (const strength of this.rowStrengths) {
      const mean = this.mean(strength, index);
      for (let i = 0; i < interior.length; i++) {
        const node = interior[i];
        if (regionOf[node] === index) strength[node] = strength[node] > WEAKEST * mean ? mean / strength[node] : 1;
      }
    }
  }

  private mean(values: Float64Array, index: number): number {
    if (values === this.ones) return 1;
    const { interior } = this.problem.domain;
    let sum = 0;
    let nodes = 0;
    for (let i = 0; i < interior.length; i++) {
      if (this.regionOf[interior[i]] !== index) continue;
      sum += values[interior[i]];
      nodes++;
    }
    return sum / nodes;
  }
}
