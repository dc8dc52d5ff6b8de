/**
 * E(z) = 1/(2πi) ∫ e^s s^(a−b)/(s^a − z) ds by the trapezoidal rule on the parabola s = w², w = c + iv.
 * The rule's error from each pole is known exactly and is added back, so that one set of nodes serves every z.
 */
import { type Complex, divide, exp, expm1, log, multiply, scale, subtract } from "../complex.js";
import { cosPi, sinPi } from "./elementary.js";

/** The branch point w = 0 is at least 1 away, and leaves an error of exp(−2π/STEP). */
const STEP = 0.15;

/** The sum of the residues e^s s^(1−b)/a at the roots of s^a = z, each times `share(√s)` if that is given. */
export function residues(z: number, a: number, b: number, share?: (w: Complex) => Complex): number {
  if (z < 0 && a < 1) return 0;
  const radius = Math.abs(z) ** (1 / a);
  if (radius === Infinity) return z > 0 ? Infinity : 0;
  const turn = z > 0 ? 0 : 1 / a;
  const cosine = z > 0 ? 1 : -sinPi((2 - a) / (2 * a));
  const exponent = radius * cosine + ((1 - b) / a) * Math.log(Math.abs(z)) - Math.log(a);
  const phase = multiply(exp([0, radius * sinPi(turn)]), [cosPi(turn * (1 - b)), sinPi(turn * (1 - b))]);
  const weight = share ? multiply(phase, share(pole(z, a)))[0] : phase[0];
  return weight === 0 ? 0 : (z < 0 && a > 1 ? 2 : 1) * weight * Math.exp(exponent);
}

/** The root of w^(2a) = z nearest to the positive axis. */
function pole(z: number, a: number): Complex {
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
  /** Nodes at whole and at half steps, built on demand. */
  private readonly rules: (Node[] | undefined)[] = [undefined, undefined];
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
    this.whole = isNear ? whole : undefined;
    this.c = Math.sqrt(Math.max(1, b - a)); // through the saddle of e^s s^(a−b)
  }

  value(z: number): number {
    const { a, b, whole } = this;
    const offset = z < 0 && a > 1 && Math.abs(((pole(z, a)[1] / STEP) % 1) - 0.5) < 0.25 ? 0 : 1; // away from the pole
    const nodes = this.nodes(offset);
    const correction = this.poleCorrection(z, a, b, offset);
    if (whole && (whole.a > 0 || Math.abs(1 - z) > 4 * a)) {
      const known = whole.a > 0 ? residues(z, whole.a, whole.b) - this.poleCorrection(z, whole.a, whole.b, offset) : 0;
      return sumOfExcess(nodes, z) + known + correction;
    }
    let sum = 0;
    for (const { top, bottom } of nodes) {
      const re = bottom[0] + (1 - z);
      sum += (top[0] * re + top[1] * bottom[1]) / (re * re + bottom[1] * bottom[1]);
    }
    return sum + correction;
  }

  /** The k-th derivative in z, or undefined where poles or whole orders would spoil the plain rule. */
  derivative(z: number, k: number): number | undefined {
    if (this.feelsPole(z, this.a) || (this.whole && this.whole.a > 0)) return undefined;
    let sum = 0;
    for (const { top, bottom } of this.nodes(1)) {
      const inverse = divide([1, 0], [bottom[0] + (1 - z), bottom[1]]);
      let term = multiply(top, inverse);
      for (let j = 1; j <= k; j++) term = multiply(term, scale(inverse, j));
      sum += term[0];
    }
    return sum;
  }

  /** A pole very near the branch point is covered by that point's error bound, and must not be corrected for. */
  private feelsPole(z: number, a: number): boolean {
    const nearest = Math.min(this.c / 2, (Math.max(1, this.b) * STEP) / Math.PI);
    return (z > 0 || a > 1) && Math.abs(z) ** (0.5 / a) > nearest;
  }

  /** A pole counts 1/(1 ∓ exp(2π(c − w)/STEP)) times: fully when far to the right, not at all when far to the left. */
  private poleCorrection(z: number, a: number, b: number, offset: number): number {
    if (!this.feelsPole(z, a)) return 0;
    return residues(z, a, b, (w) => {
      const exponent = scale(subtract([this.c, 0], w), (2 * Math.PI) / STEP);
      return exponent[0] > 700 ? [0, 0] : divide([1, 0], subtract([1, 0], scale(exp(exponent), offset ? -1 : 1)));
    });
  }

  private nodes(offset: number): Node[] {
    return (this.rules[offset] ??= this.buildNodes(offset));
  }

  /** The upper half of the parabola; the lower half gives the complex conjugate. */
  private buildNodes(offset: number): Node[] {
    const { a, b, whole } = this;
    const nodes: Node[] = [];
    let peak = -Infinity;
    for (let j = offset / 2; ; j++) {
      const w: Complex = [this.c, j * STEP];
      const s = multiply(w, w);
      const logS = scale(log(w), 2);
      const logSize = s[0] + (a - b) * logS[0];
      peak = Math.max(peak, logSize);
      if (!(logSize > peak - 42)) return nodes;
      const weight = scale(w, ((j === 0 ? 1 : 2) * STEP) / Math.PI);
      const topFor = (order: number): Complex => multiply(weight, exp(subtract(s, scale(logS, -order))));
      nodes.push({
        top: topFor(a - b),
        bottom: expm1(scale(logS, a)),
        whole: whole && {
          top: topFor(whole.a - whole.b),
          bottom: expm1(scale(logS, whole.a)),
          topExcess: multiply(topFor(whole.a - whole.b), expm1(scale(logS, a - whole.a - (b - whole.b)))),
          bottomExcess: multiply(exp(scale(logS, whole.a)), expm1(scale(logS, a - whole.a))),
        },
      });
    }
  }
}

/** Σ N/D − N₀/D₀ = Σ (ΔN − ΔD·N₀/D₀)/D. */
function sumOfExcess(nodes: readonly Node[], z: number): number {
  let sum = 0;
  for (const node of nodes) {
    const { top, bottom, topExcess, bottomExcess } = node.whole!;
    const wholeRe = bottom[0] + (1 - z);
    const wholeSize = wholeRe * wholeRe + bottom[1] * bottom[1];
    const ratioRe = (top[0] * wholeRe + top[1] * bottom[1]) / wholeSize;
    const ratioIm = (top[1] * wholeRe - top[0] * bottom[1]) / wholeSize;
    const excessRe = topExcess[0] - (bottomExcess[0] * ratioRe - bottomExcess[1] * ratioIm);
    const excessIm = topExcess[1] - (bottomExcess[0] * ratioIm + bottomExcess[1] * ratioRe);
    const re = node.bottom[0] + (1 - z);
    const im = node.bottom[1];
    sum += (excessRe * re + excessIm * im) / (re * re + im * im);
  }
  return sum;
}
