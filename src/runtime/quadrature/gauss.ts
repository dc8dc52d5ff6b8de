import { SetupError } from "../errors.js";

export interface QuadratureRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** The Legendre polynomials P_n(x) and P_(n−1)(x). */
function legendre(n: number, x: number): [number, number] {
  let [value, previous] = [x, 1];
  for (let k = 2; k <= n; k++) [value, previous] = [((2 * k - 1) * x * value - (k - 1) * previous) / k, value];
  return [value, previous];
}

function newton(start: number, correction: (x: number) => number): number {
  let x = start;
  for (let step = 0; step < 10; step++) x -= correction(x);
  return x;
}

function checkCount(n: number): void {
  if (!Number.isInteger(n) || n < 1) throw new SetupError(`A quadrature rule needs 1, 2, 3, … nodes, not ${n}.`);
}

const gaussRules = new Map<number, QuadratureRule>();

/** The n-point Gauss-Legendre rule on [0, 1], with rising nodes: exact to degree 2n − 1. */
export function gaussLegendre(n: number): QuadratureRule {
  const known = gaussRules.get(n);
  if (known) return known;
  checkCount(n);
  const slope = (x: number): number => {
    const [value, previous] = legendre(n, x);
    return (n * (previous - x * value)) / ((1 - x) * (1 + x));
  };
  const roots = Array.from({ length: n }, (_, j) =>
    newton(-Math.cos((Math.PI * (j + 0.75)) / (n + 0.5)), (x) => legendre(n, x)[0] / slope(x)),
  );
  const rule = {
    nodes: roots.map((x) => (1 + x) / 2),
    weights: roots.map((x) => 1 / ((1 - x) * (1 + x) * slope(x) ** 2)),
  };
  gaussRules.set(n, rule);
  return rule;
}

/** The n right Radau nodes in (0, 1], rising: the roots of P_n − P_(n−1). The last is 1. */
export function radauNodes(n: number): number[] {
  checkCount(n);
  const correction = (x: number): number => {
    const [value, previous] = legendre(n, x);
    return ((value - previous) * (1 + x)) / (n * (value + previous));
  };
  const roots = Array.from({ length: n - 1 }, (_, j) => newton(-Math.cos((Math.PI * (j + 0.75)) / n), correction));
  return [...roots.map((x) => (1 + x) / 2), 1];
}
