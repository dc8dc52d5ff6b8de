/**
 * E(z) = 1/(2πi) ∫ e^s s^(a−b)/(s^a − z) ds by the trapezoidal rule on the parabola s = w², w = c + iv.
 * The rule's error from each pole is known exactly and is added back, so that one set of nodes serves every z.
 */
import { type Complex, divide, exp, expm1, log, multiply, scale, subtract } from "../complex.js";
import { cosPi, sinPi } from "./elementary.js";
import { nodeExponential, poleExponential } from "./mittag-leffler-exponentials.js";

/** The branch point w = 0 is at least 1 away, and leaves an error of exp(−2π/STEP). */
const STEP = 0.15;

/** Derivatives have multiple poles. For them the parabola is moved aside, and a finer step makes their error vanish. */
const FINE_STEP = 0.03;
const MOVES = [0, -0.4, 0.4];

/** The residues e^s s^(1−b)/a at the roots of s^a = z off the cut, each times `share(√s)` if that is given. */
function residues(z: number, a: number, b: number, share?: (w: Complex) => Complex): number {
  if (z < 0 && a < 1) return 0;
  const radius = Math.abs(z) ** (1 / a);
  if (radius === Infinity) return z > 0 ? Infinity : 0;
  const turn = z > 0 ? 0 : 1 / a;
  const { exponent, factor } = poleExponential(z, a, b);
  const phase = multiply(factor, [cosPi(turn * (1 - b)), sinPi(turn * (1 - b))]);
  const weight = share ? multiply(phase, share(pole(z, a)))[0] : phase[0];
  const root = Math.exp(exponent / 2); // e^exponent alone may leave the range of doubles where the product does not
  return weight === 0 || root === 0 ? 0 : (((z < 0 && a > 1 ? 2 : 1) * weight * root) / a) * root;
}

/** The k-th derivative of a family that obeys a·f′(b) = f(a + b − 1) + (1 − b)·f(a + b), as each residue does. */
function derivativeByShifts(f: (b: number) => number, a: number, b: number, k: number): number {
  const leading = f(b + a * k - k);
  if (k === 0 || !Number.isFinite(leading)) return leading;
  let weights = [1];
  for (let order = 0; order < k; order++) {
    const lower = weights;
    weights = [...lower, 0].map((weight, j) => ((1 - (b + a * order - j)) * weight + (lower[j - 1] ?? 0)) / a);
  }
  return weights.reduce((sum, weight, j) => sum + weight * f(b + a * k - j), 0);
}

/** The k-th derivative in z of the sum of the residues: the part of E that no power of 1/z describes. */
export function exponentialPart(z: number, a: number, b: number, k: number): number {
  return derivativeByShifts((shifted) => residues(z, a, shifted), a, b, k);
}

/** The same for the root s = −√z, which lies on the cut when a = 2 and z > 0. */
function decayingPart(z: number, a: number, b: number, k: number): number {
  if (a !== 2 || z <= 0) return 0;
  return derivativeByShifts((shifted) => (Math.exp(-Math.sqrt(z)) * (-Math.sqrt(z)) ** (1 - shifted)) / 2, a, b, k);
}

/** The root of w^(2a) = z nearest to the positive axis; 0 if there is none in the right half-plane. */
function pole(z: number, a: number): Complex {
  if (a === 0 || (z < 0 && a < 1)) return [0, 0];
  const turn = z > 0 ? 0 : 0.5 / a;
  return scale([cosPi(turn), sinPi(turn)], Math.abs(z) ** (0.5 / a));
}

interface Node {
  /** The weight times e^s s^(a−b). */
  readonly top: Complex;
  /** s^a − 1, which keeps its digits for tiny a. */
  readonly bottom: Complex;
  /** The same two at the whole orders (a₀, b₀), and the excess of each over those. */
  readonly whole?: { top: Complex; bottom: Complex; topExcess: Complex; bottomExcess: Complex };
}

export class Contour {
  private readonly c: number;
  /** The nodes are stored over unit = e^shift: they are of size Γ(a − b), which overflows before the integral does. */
  private readonly shift: number;
  private readonly unit: number;
  /** Built on demand: nodes at whole and at half steps, and fine nodes for each move. */
  private readonly rules: Node[][] = [];
  private readonly fineRules: Node[][] = [];
  /**
   * Near whole orders with b₀ ≤ 1 the integrand has almost no cut, and the integral is far smaller than the integrand.
   * Then only its excess over the integrand at (a₀, b₀) is summed; that one's integral is its residues.
   */
  private readonly whole: { a: number; b: number } | undefined;

  constructor(
    private readonly a: number,
    private readonly b: number,
  ) {
    const whole = { a: Math.round(a), b: Math.round(b) };
    const isNear = Math.abs(a - whole.a) < 0.1 && Math.abs(b - whole.b) < 0.1 && whole.b <= Math.min(1, whole.a);
    this.shift = b < -100 ? 200 : 0;
    this.unit = Math.exp(this.shift);
    this.whole = isNear ? whole : undefined;
    this.c = Math.sqrt(Math.max(1, b - a)); // through the saddle of e^s s^(a−b)
  }

  value(z: number): number {
    const { a, b } = this;
    const offset = z < 0 && a > 1 && Math.abs(((pole(z, a)[1] / STEP) % 1) - 0.5) < 0.25 ? 0 : 1; // away from the pole
    const nodes = (this.rules[offset] ??= this.buildNodes(this.c, STEP, offset));
    const correction = this.poleCorrection(z, a, b, offset);
    if (!Number.isFinite(correction)) return correction;
    const whole = this.wholeAt(z);
    if (!whole) return this.unit * plainSum(nodes, z, 0) + correction;
    return (
      this.unit * sumOfExcess(nodes, z, 0) +
      correction +
      (this.wholeValue(z, 0) - this.poleCorrection(z, whole.a, whole.b, offset))
    );
  }

  /** The k-th derivative in z. */
  derivative(z: number, k: number): number {
    const { a, b } = this;
    const whole = this.wholeAt(z);
    const [own, other] = [pole(z, a)[0], pole(z, whole?.a ?? a)[0]];
    const room = MOVES.map((move) => Math.min(0.4, Math.abs(this.c + move - own), Math.abs(this.c + move - other)));
    const choice = room.indexOf(Math.max(...room));
    const c = this.c + MOVES[choice];
    const nodes = (this.fineRules[choice] ??= this.buildNodes(c, FINE_STEP, 1));
    const outside = own > c ? exponentialPart(z, a, b, k) : 0;
    if (!whole) return this.unit * plainSum(nodes, z, k) + outside;
    return (
      this.unit * sumOfExcess(nodes, z, k) +
      outside +
      (other > c ? decayingPart(z, whole.a, whole.b, k) : this.wholeValue(z, k))
    );
  }

  /** At a₀ = 0 the integrand has the factor 1/(1 − z), and is no longer close to ours where z is near 1. */
  private wholeAt(z: number): { a: number; b: number } | undefined {
    return this.whole?.a === 0 && Math.abs(1 - z) < 4 * this.a ? undefined : this.whole;
  }

  private wholeValue(z: number, k: number): number {
    const { a, b } = this.whole!;
    return a === 0 ? 0 : exponentialPart(z, a, b, k) + decayingPart(z, a, b, k);
  }

  /** A pole counts 1/(1 ∓ exp(2π(c − w)/STEP)) times: fully when far to the right, not at all when far to the left. */
  private poleCorrection(z: number, a: number, b: number, offset: number): number {
    // A pole very near the branch point is covered by that point's error bound, and must not be corrected for.
    const nearest = Math.min(this.c / 2, (Math.max(1, b) * STEP) / Math.PI);
    if (a === 0 || (z < 0 && a <= 1) || Math.abs(z) ** (0.5 / a) <= nearest) return 0;
    return residues(z, a, b, (w) => {
      const exponent = scale(subtract([this.c, 0], w), (2 * Math.PI) / STEP);
      return exponent[0] > 700 ? [0, 0] : divide([1, 0], subtract([1, 0], scale(exp(exponent), offset ? -1 : 1)));
    });
  }

  /** The upper half of the parabola; the lower half gives the complex conjugate. */
  private buildNodes(c: number, step: number, offset: number): Node[] {
    const { a, b, whole } = this;
    const nodes: Node[] = [];
    let peak = -Infinity;
    for (let j = offset / 2; ; j++) {
      const w: Complex = [c, j * step];
      const s = multiply(w, w);
      const logS = scale(log(w), 2);
      const logSize = s[0] + (a - b) * logS[0];
      peak = Math.max(peak, logSize);
      if (!(logSize > peak - 42)) return nodes;
      const weight = scale(w, ((j === 0 ? 1 : 2) * step) / Math.PI);
      const topFor = (orders: { a: number; b: number }): Complex =>
        multiply(weight, nodeExponential(w, orders.a, orders.b, this.shift));
      nodes.push({
        top: topFor({ a, b }),
        bottom: expm1(scale(logS, a)),
        whole: whole && {
          top: topFor(whole),
          bottom: expm1(scale(logS, whole.a)),
          topExcess: multiply(topFor(whole), expm1(scale(logS, a - whole.a - (b - whole.b)))),
          bottomExcess: multiply(exp(scale(logS, whole.a)), expm1(scale(logS, a - whole.a))),
        },
      });
    }
  }
}

/** The k-th derivative in z of Σ N/D, where D = s^a − z. */
function plainSum(nodes: readonly Node[], z: number, k: number): number {
  let sum = 0;
  for (const { top, bottom } of nodes) {
    const re = bottom[0] + (1 - z);
    const im = bottom[1];
    let termRe = top[0];
    let termIm = top[1];
    for (let j = 0; j <= k; j++) {
      const factor = (j || 1) / (re * re + im * im);
      const nextRe = (termRe * re + termIm * im) * factor;
      termIm = (termIm * re - termRe * im) * factor;
      termRe = nextRe;
    }
    sum += termRe;
  }
  return sum;
}

/** The k-th derivative in z of Σ N/D − N₀/D₀. Each division takes an excess Δ to (Δ − ΔD·N₀/D₀)/D. */
function sumOfExcess(nodes: readonly Node[], z: number, k: number): number {
  let sum = 0;
  for (const node of nodes) {
    const { top, bottom, topExcess, bottomExcess } = node.whole!;
    const re = node.bottom[0] + (1 - z);
    const im = node.bottom[1];
    const wholeRe = bottom[0] + (1 - z);
    let ratioRe = top[0];
    let ratioIm = top[1];
    let excessRe = topExcess[0];
    let excessIm = topExcess[1];
    let factorial = 1;
    for (let j = 0; j <= k; j++) {
      const wholeSize = wholeRe * wholeRe + bottom[1] * bottom[1];
      const nextRe = (ratioRe * wholeRe + ratioIm * bottom[1]) / wholeSize;
      ratioIm = (ratioIm * wholeRe - ratioRe * bottom[1]) / wholeSize;
      ratioRe = nextRe;
      const topRe = excessRe - (bottomExcess[0] * ratioRe - bottomExcess[1] * ratioIm);
      const topIm = excessIm - (bottomExcess[0] * ratioIm + bottomExcess[1] * ratioRe);
      excessRe = (topRe * re + topIm * im) / (re * re + im * im);
      excessIm = (topIm * re - topRe * im) / (re * re + im * im);
      factorial *= j || 1;
    }
    sum += factorial * excessRe;
  }
  return sum;
}
