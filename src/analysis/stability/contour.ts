import { add, type Complex, divide, log, multiply, power, scale, subtract } from "../../runtime/complex.js";
import { complexRoots } from "./roots.js";

/** A point at which the functions of time are evaluated. Their values are remembered for the object. */
export interface Place {
  readonly w: Complex;
  readonly z: Complex;
}

interface Node extends Place {
  readonly logRadius: number;
  readonly angle: number;
  /** The points halfway to those that follow it, at each depth. */
  readonly halves: Node[];
}

/** The map between w and z is its own inverse. */
const cayley = ([re, im]: Complex): Complex => divide([1 - re, -im], [1 + re, im]);
export const placeAt = (z: Complex): Place => ({ w: cayley(z), z });

function nodeAt(logRadius: number, angle: number): Node {
  const w = scale([Math.cos(angle), Math.sin(angle)], Math.exp(logRadius));
  return { logRadius, angle, w, z: cayley(w), halves: [] };
}

const ARC_PIECES = 10;
const DEEPEST = 40;

/**
 * The edge of the half plane Re w > 0, which is the unit disc in z. It keeps a margin from the imaginary axis, from
 * w = 0 and from w = ∞, where neutral roots and branch points lie.
 */
export class Contour {
  private readonly nodes: Node[];

  /** Each piece is halved at least `fineness` times. */
  constructor(
    margin: number,
    private readonly fineness: number,
  ) {
    const [reach, edge] = [-Math.log(margin), Math.PI / 2 - margin];
    const outer: number[] = [];
    for (let r = 0.2; r < reach - 0.5; r += r < 2.5 ? 0.4 : 1.5) outer.push(r);
    const ray = [...outer.map((r) => -r).reverse(), ...outer];
    const arc = Array.from({ length: ARC_PIECES + 1 }, (_, k) => (edge * (2 * k - ARC_PIECES)) / ARC_PIECES);
    const half = (sign: number): Node[] => [
      ...ray.map((r) => nodeAt(sign * r, -sign * edge)),
      ...arc.map((angle) => nodeAt(sign * reach, sign * angle)),
    ];
    this.nodes = [...half(1), ...half(-1)];
  }

  /** Visits pieces on which the argument of f turns by less than a right angle, or that cannot be halved again. */
  private walk(
    f: (place: Place) => Complex,
    leastDepth: number,
    visit: (from: Complex, to: Complex, a: Node, b: Node) => void,
  ): void {
    const piece = (a: Node, b: Node, from: Complex, to: Complex, depth: number): void => {
      const along = from[0] * to[0] + from[1] * to[1];
      const across = Math.abs(from[0] * to[1] - from[1] * to[0]);
      if (depth >= DEEPEST || (depth >= leastDepth + this.fineness && !(along < 0.5 * across)))
        return visit(from, to, a, b);
      const middle = (a.halves[depth] ??= nodeAt((a.logRadius + b.logRadius) / 2, (a.angle + b.angle) / 2));
      const value = f(middle);
      piece(a, middle, from, value, depth + 1);
      piece(middle, b, value, to, depth + 1);
    };
    let previous = this.nodes.at(-1)!;
    let before = f(previous);
    for (const node of this.nodes) {
      const value = f(node);
      piece(previous, node, before, value, 0);
      previous = node;
      before = value;
    }
  }

  /** The number of roots inside, by the argument principle: the signed crossings of the negative real axis. */
  count(f: (place: Place) => Complex): number {
    const turns = (leastDepth: number): number => {
      let total = 0;
      this.walk(f, leastDepth, (from, to) => {
        if (from[1] >= 0 === to[1] >= 0) return;
        const turn = from[0] * to[1] - from[1] * to[0];
        if (from[1] >= 0 === turn > 0) total += Math.sign(turn);
      });
      return total;
    };
    // Two roots just outside one piece would hide a whole turn, so a finer walk confirms any that are found.
    return turns(0) === 0 ? 0 : turns(1);
  }

  /** The roots inside, in z. Their power sums are ∮ z^k d(log f)/(2πi), and the secant method polishes them. */
  roots(f: (place: Place) => Complex): Complex[] {
    const count = this.count(f);
    if (count <= 0) return [];
    const sums = Array.from({ length: count + 1 }, (): Complex => [0, 0]);
    this.walk(f, 1, (from, to, a, b) => {
      const change = multiply(log(divide(to, from)), [0, -1 / (2 * Math.PI)]);
      for (let k = 1; k <= count; k++) sums[k] = add(sums[k], multiply(change, power(scale(add(a.z, b.z), 0.5), k)));
    });
    const falling: Complex[] = [[1, 0]]; // Newton's identities
    for (let k = 1; k <= count; k++)
      falling.push(scale(falling.map((c, j) => multiply(c, sums[k - j])).reduce(add), -1 / k));
    return complexRoots(falling.reverse()).map(({ at }) => polished((z) => f(placeAt(z)), at));
  }
}

function polished(f: (z: Complex) => Complex, guess: Complex): Complex {
  const inDisc = (z: Complex): Complex => scale(z, Math.min(1, (1 - 1e-9) / Math.hypot(...z)));
  let [a, b] = [scale(inDisc(guess), 0.999), inDisc(guess)];
  let before = f(a);
  for (let k = 0; k < 12; k++) {
    const value = f(b);
    const step = multiply(subtract(b, a), divide(value, subtract(value, before)));
    if (!(Math.hypot(...step) > 1e-7 * Math.hypot(...b))) return b;
    [a, b, before] = [b, inDisc(subtract(b, step)), value];
  }
  return inDisc(guess);
}
