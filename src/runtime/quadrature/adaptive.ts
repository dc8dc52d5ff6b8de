/** Halves the worst panel until the error is small. A point that halving cannot master is approached by extrapolation. */
import { RunError } from "../errors.js";
import { extrapolateSum } from "./limit.js";
import { type Integrand, measurePanel, type Panel } from "./panel.js";

const TOLERANCE = 5e-14;
/** Accepted where rounding, in f or beside a singular point, forbids better. */
const LAST_TOLERANCE = 1e-9;
const MOST_PANELS = 20000;
const MOST_SINGULAR_POINTS = 64;
const MOST_PIECES = 48;

interface Sum {
  readonly value: number;
  readonly size: number;
  /** Rounding noise in f has limited its accuracy. */
  readonly isNoisy?: boolean;
}

export function integrate(integrand: Integrand): number {
  return new Integration(integrand).over(integrand.at, integrand.from).value;
}

class Integration {
  private singularPoints = 0;

  constructor(private readonly integrand: Integrand) {}

  /** The integral between two points, of which `near` is the nearer to `at`. */
  over(near: number, far: number, floor = 0): Sum {
    const result = this.bisect(near, far, floor);
    if (typeof result !== "number") return result;
    if (++this.singularPoints > MOST_SINGULAR_POINTS) this.fail(`the integrand is not finite near ${result}`);
    return total([this.approach(result, near), this.approach(result, far)]);
  }

  /** The integral, to the tolerance relative to its size plus `floor`; or else a singular point. */
  private bisect(near: number, far: number, floor: number): Sum | number {
    const first = measurePanel(this.integrand, near, far);
    if (Number.isNaN(first.value)) return first.peak;
    if (first.error <= TOLERANCE * (first.size + floor)) return first;
    const panels = [first];
    let checkpoint = { count: 1, error: first.error };
    for (;;) {
      let [size, error, worst] = [floor, 0, 0];
      for (const panel of panels) {
        size += panel.size;
        error += panel.error;
        worst = Math.max(worst, panel.error);
      }
      if (error <= TOLERANCE * size) return this.unresolvedPoint(panels, size) ?? total(panels);
      if (panels.length >= 8 * checkpoint.count) {
        const hasStalled = error > checkpoint.error / 4;
        if (hasStalled && error <= this.tolerableNoise(panels.length, size, near, far)) {
          return this.unresolvedPoint(panels, size) ?? { ...total(panels), isNoisy: true };
        }
        checkpoint = { count: panels.length, error };
      }
      if (panels.length > MOST_PANELS) this.fail("the integrand oscillates too fast, or is noisy");
      for (let j = panels.length - 1; j >= 0; j--) {
        const panel = panels[j];
        if (panel.error < worst / 8) continue;
        if (Math.abs(panel.far - panel.near) < 1e-60 * Math.abs(far - near))
          return panel.near === near ? near : panel.peak;
        const middle = panel.near + (panel.far - panel.near) / 2;
        const halves = [
          measurePanel(this.integrand, panel.near, middle),
          measurePanel(this.integrand, middle, panel.far),
        ];
        const broken = halves.find((half) => Number.isNaN(half.value));
        if (broken) return broken.peak;
        panels[j] = halves[0];
        panels.push(halves[1]);
      }
    }
  }

  /**
   * Halving does not lessen rounding noise in f. The longer it has been tried, the more is put down to noise: at last
   * also what is left when terms of size 1 cancel, as in 1 − cos s near 0.
   */
  private tolerableNoise(count: number, size: number, near: number, far: number): number {
    if (count < 256) return (count < 32 ? 1e-12 : 1e-11) * size;
    return LAST_TOLERANCE * size + (16 * Number.EPSILON * Math.abs(far - near)) / Math.min(1, this.integrand.order);
  }

  /** A point where the panels have shrunk to rounding and still matter, since the kernel or f is unbounded there. */
  private unresolvedPoint(panels: readonly Panel[], size: number): number | undefined {
    const { f, from, at, order } = this.integrand;
    const { near, far, peak, noise } = panels.reduce((worst, panel) => (panel.noise > worst.noise ? panel : worst));
    const width = Math.abs(far - near);
    if (noise <= 10 * TOLERANCE * size || width > 1e4 * spacing(near)) return undefined;
    const aside = [peak - 1e4 * width, peak + 1e4 * width].filter((s) => (s - from) * (s - at) < 0);
    if (aside.length === 0) return undefined;
    if (near === at && order < 1) return at;
    return aside.every((s) => Math.abs(f(peak)) > 4 * Math.abs(f(s))) ? peak : undefined;
  }

  /** The integral between a singular point and `start`, from pieces that halve on their way to the point. */
  private approach(point: number, start: number): Sum {
    const length = Math.abs(start - point);
    if (length <= 64 * spacing(point) && length < 1e-9 * Math.abs(this.integrand.at - this.integrand.from)) {
      return { value: 0, size: 0 };
    }
    const outward = Math.sign(start - point);
    const isAwayFromAt = outward === Math.sign(this.integrand.from - this.integrand.at);
    const piece = (inner: number, outer: number, floor: number): Sum =>
      isAwayFromAt ? this.over(inner, outer, floor) : this.over(outer, inner, floor);
    // Distances that are powers of two keep the ends of the pieces exact.
    let distance = 2 ** Math.floor(Math.log2(length) - 1);
    const outermost = piece(point + outward * distance, start, 0);
    const terms: number[] = [];
    let size = outermost.size;
    while (terms.length < 8 || (terms.length < MOST_PIECES && distance > 2 ** 14 * spacing(point))) {
      if (distance < 16 * spacing(point)) this.fail(`the range is too short to resolve the singularity at ${point}`);
      const next = piece(point + (outward * distance) / 2, point + outward * distance, size / MOST_PIECES);
      terms.push(next.value);
      size += next.size;
      distance /= 2;
      if (next.isNoisy && terms.length >= 8) break;
    }
    const [before, last] = terms.slice(-2).map(Math.abs);
    if (last > TOLERANCE * size && last > (1 - 1e-7) * before) this.fail(`it diverges at ${point}`);
    const { value, error } = extrapolateSum(terms);
    size = Math.max(size, Math.abs(value));
    if (!(error <= LAST_TOLERANCE * size)) this.fail(`it does not settle at the singular point ${point}`);
    return { value: outermost.value + value, size };
  }

  private fail(reason: string): never {
    throw new RunError(`The integral from ${this.integrand.from} to ${this.integrand.at} cannot be found: ${reason}.`);
  }
}

/** About the distance from x to the next double. */
function spacing(x: number): number {
  return Number.EPSILON * Math.abs(x);
}

function total(parts: readonly Sum[]): Sum {
  return parts.reduce((sum, part) => ({ value: sum.value + part.value, size: sum.size + part.size }));
}
