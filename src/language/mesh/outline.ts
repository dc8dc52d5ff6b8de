import { area, between, distance, following, perimeter, type Point } from "./geometry.js";

/** A convex shape to be meshed. */
export interface Outline {
  readonly area: number;
  readonly perimeter: number;
  /** Points on the boundary, anticlockwise and at most `size` apart. */
  divide(size: number): Point[];
  /** A boundary point about halfway between two neighbouring ones. */
  halve(a: Point, b: Point): Point;
}

function piecesOf(length: number, size: number): number {
  return Math.max(1, Math.ceil(length / size - 1e-9));
}

/** The corners run anticlockwise. */
export function polygonOutline(corners: readonly Point[]): Outline {
  return {
    area: area(corners),
    perimeter: perimeter(corners),
    divide: (size) =>
      corners.flatMap((from, k) => {
        const to = following(corners, k);
        const pieces = piecesOf(distance(from, to), size);
        return Array.from({ length: pieces }, (_, piece) => between(from, to, piece / pieces));
      }),
    halve: (a, b) => between(a, b, 0.5),
  };
}

const QUADRANT_SAMPLES = 4096;
/** The direction turns by at most this much along one boundary edge. */
const MAX_TURN = Math.PI / 6;

/** Angles in [0, π/2) that cut the arc (a cos θ, b sin θ) into pieces which are neither too long nor too curved. */
function quadrantAngles(a: number, b: number, size: number): number[] {
  const step = Math.PI / 2 / QUADRANT_SAMPLES;
  const progress = [0];
  for (let k = 0; k < QUADRANT_SAMPLES; k++) {
    const speed = Math.hypot(a * Math.sin((k + 0.5) * step), b * Math.cos((k + 0.5) * step));
    progress.push(progress[k] + step * Math.max(speed / size, (a * b) / speed ** 2 / MAX_TURN));
  }
  const total = progress[QUADRANT_SAMPLES];
  const pieces = piecesOf(total, 1);
  let k = 0;
  return Array.from({ length: pieces }, (_, piece) => {
    const goal = (total * piece) / pieces;
    while (progress[k + 1] < goal) k++;
    return step * (k + (goal - progress[k]) / (progress[k + 1] - progress[k]));
  });
}

/** The four ends of the axes are always nodes. */
export function ellipseOutline([x, y]: Point, [a, b]: Point): Outline {
  const at = (cos: number, sin: number): Point => [x + a * cos, y + b * sin];
  return {
    area: Math.PI * a * b,
    // Ramanujan's approximation.
    perimeter: Math.PI * (3 * (a + b) - Math.sqrt((3 * a + b) * (a + 3 * b))),
    divide(size): Point[] {
      const rising = quadrantAngles(a, b, size).map((angle): Point => [Math.cos(angle), Math.sin(angle)]);
      const falling = rising.slice(1).map(([cos, sin]): Point => [-cos, sin]);
      const upper: Point[] = [...rising, [0, 1], ...falling.reverse()];
      return [1, -1].flatMap((sign) => upper.map(([cos, sin]) => at(sign * cos, sign * sin)));
    },
    halve(from, to): Point {
      const [middleX, middleY] = between(from, to, 0.5);
      const [cos, sin] = [(middleX - x) / a, (middleY - y) / b];
      return at(cos / Math.hypot(cos, sin), sin / Math.hypot(cos, sin));
    },
  };
}
