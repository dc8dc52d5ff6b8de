import type { Generating } from "../generating/index.js";
import type { TimeMesh } from "../time-mesh.js";

export interface ConvolutionOptions {
  readonly weights: Generating;
  /** The length of each level. */
  readonly size: number;
  /** At most steps + 1 levels are pushed, and the tail after the last of these is not defined. */
  readonly steps: number;
  /** Asks for the direct sum. */
  readonly plain?: boolean;
}

/** Σ_k w_k·e^(n−k) = lead·e^n + tail, once e^0 … e^(n−1) have been pushed. */
export interface Convolution {
  readonly lead: number;
  /** Read only, and valid until the next push, which may replace the view. */
  readonly tail: Float64Array;
  /** The level is values − origin. The contents of `origin` never change. */
  push(values: Float64Array, origin?: Float64Array): void;
  /** A few words for the user. */
  readonly method: string;
}

/** A Caputo derivative for 0 ≤ order ≤ 1, and a Riemann-Liouville integral for −2 ≤ order < 0. */
export interface FractionalTerm {
  readonly coefficient: number;
  readonly order: number;
}

/** A continuous piecewise polynomial. Piece k lies between knots k − 1 and k. */
export interface Interpolation {
  readonly mesh: TimeMesh;
  /** The fractions of a piece at which a step gives values. The last is 1. */
  readonly nodes: readonly number[];
  /** With one node: the consecutive levels, relative to k, through which piece k passes where they exist. */
  readonly through: readonly number[];
  /** Knot k ≥ 1 is at level k + offset, and knot 0 at the start. */
  readonly offset: number;
  /** The pieces are polynomials in (t − start)^power. */
  readonly power: number;
}

export interface InterpolantOptions extends Interpolation {
  readonly size: number;
  readonly terms: readonly FractionalTerm[];
  /** The fractions of the newest piece at which the terms are evaluated. */
  readonly at: readonly number[];
  /** If false, the terms reach back to the start of the newest piece only. */
  readonly memory: boolean;
  /** Asks for the direct sum. */
  readonly plain?: boolean;
}

/**
 * A sum of fractional terms, applied exactly to an interpolant. After `prepare(n)` its value at point l is
 * Σ_r lead[l·N + r]·E_r + known[l], where E_1 … E_N are the values that step n then pushes.
 */
export interface Interpolant {
  start(values: Float64Array): void;
  prepare(level: number): void;
  readonly lead: Float64Array;
  readonly known: Float64Array[];
  push(values: readonly Float64Array[]): void;
  /** A few words for the user. */
  readonly method: string;
}
