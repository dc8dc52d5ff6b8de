import { evaluate, type Values } from "../../algebra/evaluate.js";
import { HT, termsOf } from "../../algebra/expr.js";
import type { Complex } from "../../runtime/complex.js";
import type { Factor } from "./characteristic.js";
import type { Place } from "./contour.js";
import { determinantOf } from "./determinant.js";
import { NoSymbol } from "./freeze.js";
import { complexRoots, type Root } from "./roots.js";
import type { Margin, Tables } from "./tables.js";

/** A value for each of the angles of a `Growth`. */
export type Mode = readonly number[];

/** A factor of the characteristic function at one time step. */
interface FactorAtStep {
  readonly factor: Factor;
  readonly values: Values;
  readonly coefficients: readonly number[];
  readonly waves: readonly { angle: number; isSeries: boolean; at: (angle: number) => Complex }[];
  /** For each term, its places in `waves`. */
  readonly uses: readonly (readonly number[])[];
  /** Absent where the factor is a polynomial. */
  readonly basis?: (place: Place) => number[];
}

/** The weight of each slot, in units of the largest term, and a bound on its rounding error. */
function weigh({ factor, coefficients, waves, uses }: FactorAtStep, mode: Mode): [Complex[], number[]] {
  const values = waves.map(({ angle, at }) => at(mode[angle]));
  const weights = factor.slots.map((): Complex => [0, 0]);
  const errors = factor.slots.map(() => 0);
  for (let k = 0; k < coefficients.length; k++) {
    let re = coefficients[k], im = 0, roundings = 8; // prettier-ignore
    for (const j of uses[k]) {
      const next = re * values[j][0] - im * values[j][1];
      im = re * values[j][1] + im * values[j][0];
      re = next;
      // A series is given z, from which 1 − z follows with a relative error of ε/θ.
      if (waves[j].isSeries) roundings += 64 + 8 / Math.abs(mode[waves[j].angle]);
    }
    const { slot } = factor.terms[k];
    weights[slot][0] += re;
    weights[slot][1] += im;
    errors[slot] += roundings * Number.EPSILON * (Math.abs(re) + Math.abs(im));
  }
  return [weights, errors];
}

/** The roots in w, and whether there are others at 0 or ∞, on the unit circle in z. */
function polynomialRoots(step: FactorAtStep, mode: Mode): [Root[], boolean] {
  const [weights, errors] = weigh(step, mode);
  const length = 1 + Math.max(...step.factor.slots.map(({ power }) => power));
  const [coefficients, noise] = [Array<Complex>(length).fill([0, 0]), Array<number>(length).fill(0)];
  step.factor.slots.forEach(({ power }, k) => {
    coefficients[power] = weights[k];
    noise[power] = errors[k];
  });
  const roots = complexRoots(coefficients, noise);
  return [roots, roots.length < length - 1];
}

/** Decides which modes grow, for one choice of the parameters, the frozen coefficients and the space steps. */
export class Growth {
  /** The space axes on which the step depends, then its lags. */
  readonly angles: readonly string[];
  private readonly steps = new Map<number, FactorAtStep[]>();

  constructor(
    readonly tables: Tables,
    readonly values: Values,
  ) {
    const { factors, atoms } = tables.characteristic;
    const used = factors.flatMap(({ terms }) =>
      terms.flatMap(({ waves }) => waves.map((letter) => atoms.get(letter)!)),
    );
    const angles = [...new Set(used.flatMap((atom) => ("angle" in atom ? [atom.angle] : [])))];
    this.angles = angles.sort((a, b) => a.length - b.length || a.localeCompare(b));
  }

  private at(ht: number): FactorAtStep[] {
    const known = this.steps.get(ht);
    if (known) return known;
    const { tables } = this;
    const { factors, atoms } = tables.characteristic;
    const values = tables.withConstants(new Map(this.values).set(HT.name, ht));
    const step = factors.map((factor): FactorAtStep => {
      const letters = [...new Set(factor.terms.flatMap(({ waves }) => waves))];
      const coefficients = factor.terms.map(({ coefficient }) => evaluate(coefficient, values));
      const unit = Math.max(...coefficients.map(Math.abs)) || 1;
      if (!coefficients.every(Number.isFinite))
        throw new NoSymbol(`the weights of the step have no value at ht = ${ht.toPrecision(3)}`);
      return {
        factor,
        values,
        coefficients: coefficients.map((c) => c / unit),
        waves: letters.map((letter) => {
          const { kind, angle } = atoms.get(letter) as { kind: string; angle: string };
          return { angle: this.angles.indexOf(angle), isSeries: kind === "series", at: tables.wave(letter, values) };
        }),
        uses: factor.terms.map(({ waves }) => waves.map((letter) => letters.indexOf(letter))),
        basis: factor.slots.some(({ memories }) => memories.length > 0) ? tables.basis(factor, values) : undefined,
      };
    });
    this.steps.set(ht, step);
    return step;
  }

  /** Whether the weights of the step have values, which at an extreme step they may not. */
  isDefined(ht: number): boolean {
    try {
      this.at(ht);
      return true;
    } catch {
      return false;
    }
  }

  private functionOf(step: FactorAtStep, mode: Mode): (place: Place) => Complex {
    return determinantOf(step.factor, this.tables.characteristic.nodes.length, weigh(step, mode)[0], step.basis!);
  }

  /** Re w is compared with |w|, so that slow modes are judged as finely as fast ones. */
  grows(ht: number, mode: Mode, margin: Margin = "any"): boolean {
    const slack = margin === "any" ? 1 : 100;
    return this.at(ht).some((step) =>
      step.basis
        ? this.tables.contours[margin].count(this.functionOf(step, mode)) > 0
        : polynomialRoots(step, mode)[0].some(
            ({ at, error }) => at[0] > slack * (1e-12 * Math.hypot(at[0], at[1]) + 2 * error),
          ),
    );
  }

  /** The largest growth in a step. With memory it is at least 1, as no mode then decays geometrically. */
  amplification(ht: number, mode: Mode): number {
    const factors = this.at(ht).flatMap((step) => {
      if (step.basis)
        return [1, ...this.tables.contours.any.roots(this.functionOf(step, mode)).map((z) => 1 / Math.hypot(...z))];
      const [roots, hasNeutral] = polynomialRoots(step, mode);
      return [Number(hasNeutral), ...roots.map(({ at: [re, im] }) => Math.hypot(1 + re, im) / Math.hypot(1 - re, im))];
    });
    return Math.min(Math.max(0, ...factors), Number.MAX_VALUE);
  }

  /** Whether the step is the same for θ and −θ on this axis. */
  isEven(axis: number, ht: number): boolean {
    const isReal = ([re, im]: Complex): boolean => Math.abs(im) <= 1e-13 * Math.abs(re);
    return this.at(ht).every(({ waves }) =>
      waves.every(({ angle, at }) => angle !== axis || [1, 2].map(at).every(isReal)),
    );
  }

  /** For each factor, the size of each monomial in the steps and the parameters, for a middling mode. */
  termSizes(ht: number): number[][] {
    return this.at(ht).map(({ factor, values, waves, uses }) =>
      factor.terms.flatMap(({ coefficient }, k) => {
        const size = uses[k].reduce((product, j) => product * Math.hypot(...waves[j].at(2)), 1);
        return termsOf(coefficient).map((monomial) => size * Math.abs(evaluate(monomial, values)));
      }),
    );
  }
}
