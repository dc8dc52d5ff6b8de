import { type Complex, divide, multiply, scale, subtract } from "../complex.js";
import type { Laurent } from "./laurent.js";

/** The roots of a polynomial whose roots are simple and not zero, by the Durand-Kerner iteration. */
export function rootsOf(polynomial: Laurent): Complex[] {
  const degree = polynomial.length - 1;
  const leading = polynomial.coefficients[degree];
  const radius = Math.abs(polynomial.coefficients[0] / leading) ** (1 / degree);
  const roots = Array.from({ length: degree }, (_, j): Complex => {
    const angle = (2 * Math.PI * j + 0.9) / degree;
    return scale([Math.cos(angle), Math.sin(angle)], radius);
  });
  for (let sweep = 0, change = 1; sweep < 500 && change > 1e-14; sweep++) {
    change = 0;
    roots.forEach((root, i) => {
      const slope = roots.reduce(
        (rest, other, j) => (i === j ? rest : multiply(rest, subtract(root, other))),
        [leading, 0],
      );
      const step = divide(polynomial.at(root), slope);
      roots[i] = subtract(root, step);
      change = Math.max(change, Math.hypot(...step) / Math.hypot(...root));
    });
  }
  return roots.map(([re, im]) => [re, Math.abs(im) < 1e-11 * Math.abs(re) ? 0 : im]);
}
