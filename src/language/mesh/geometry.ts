export type Point = readonly [number, number];

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

/** The point a `share` of the way from a to b. */
export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** Twice the area of abc: positive when c lies to the left of a → b. */
export function cross(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
}

/** (b − a)·(c − a) */
export function dot(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]);
}

export function circumcentre(a: Point, b: Point, c: Point): Point {
  const [toB, toC, divisor] = [dot(a, b, b), dot(a, c, c), 2 * cross(a, b, c)];
  return [
    a[0] + (toB * (c[1] - a[1]) - toC * (b[1] - a[1])) / divisor,
    a[1] + (toC * (b[0] - a[0]) - toB * (c[0] - a[0])) / divisor,
  ];
}

export function following<T>(loop: readonly T[], index: number): T {
  return loop[(index + 1) % loop.length];
}

/** Positive for an anticlockwise loop. */
export function area(loop: readonly Point[]): number {
  return loop.reduce((sum, point, k) => sum + cross(loop[0], point, following(loop, k)), 0) / 2;
}

export function perimeter(loop: readonly Point[]): number {
  return loop.reduce((sum, point, k) => sum + distance(point, following(loop, k)), 0);
}

/** How often the direction turns anticlockwise along a loop: 1 or −1 if the loop does not cross itself. */
export function turns(loop: readonly Point[]): number {
  const angle = loop.reduce((sum, a, k) => {
    const [b, c] = [following(loop, k), following(loop, k + 1)];
    return sum + Math.atan2(cross(a, b, c), -dot(b, a, c));
  }, 0);
  return Math.round(angle / (2 * Math.PI));
}

/** The numbers of the corners of the convex hull, anticlockwise (Andrew's monotone chain). */
export function convexHull(points: readonly Point[]): number[] {
  const order = points.map((_, k) => k).sort((a, b) => points[a][0] - points[b][0] || points[a][1] - points[b][1]);
  return [order, order.toReversed()].flatMap((sweep) => {
    const chain: number[] = [];
    for (const k of sweep) {
      while (chain.length > 1 && cross(points[chain.at(-2)!], points[chain.at(-1)!], points[k]) <= 0) chain.pop();
      chain.push(k);
    }
    return chain.slice(0, -1);
  });
}

/** The point of a loop that lies deepest inside its convex hull. */
export function deepestDent(loop: readonly Point[]): { index: number; depth: number } {
  const corners = convexHull(loop).sort((a, b) => a - b);
  let dent = { index: 0, depth: 0 };
  corners.forEach((from, k) => {
    const to = following(corners, k);
    for (let index = (from + 1) % loop.length; index !== to; index = (index + 1) % loop.length) {
      const depth = Math.abs(cross(loop[from], loop[to], loop[index])) / distance(loop[from], loop[to]);
      if (depth > dent.depth) dent = { index, depth };
    }
  });
  return dent;
}

/** The depth of dent that rounding explains: three decimals on a domain of width 1, taking 4·area/perimeter for width. */
export function dentAllowance(loop: readonly Point[]): number {
  return (3e-3 * 4 * Math.abs(area(loop))) / perimeter(loop);
}

export function showPoint([x, y]: Point): string {
  return `(${Number(x.toPrecision(6))}, ${Number(y.toPrecision(6))})`;
}
