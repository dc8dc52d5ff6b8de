import type { Stability } from "../../api/types.js";
import type { Growth } from "./growth.js";
import { anglesToTry, combinations } from "./modes.js";

const POINTS = 32;

/** The largest growth for each θ on the first axis, over the frozen coefficients and some values of the other angles. */
export function amplificationCurves(growths: readonly Growth[], steps: readonly number[]): Stability["amplification"] {
  const thetas = Array.from({ length: POINTS + 1 }, (_, k) => (Math.PI * k) / POINTS);
  return [...new Set(steps)]
    .sort((a, b) => a - b)
    .map((ht) => {
      const worstOf = (growth: Growth): ((theta: number) => number) => {
        const [, ...lists] = anglesToTry(growth, ht);
        const isTried = (angle: number): boolean => Math.abs(angle) < 1e-5 || Math.abs(Math.sin(2 * angle)) < 1e-9;
        const others = combinations(lists.map((list) => list.filter(isTried)));
        return (theta) => Math.max(...others.map((rest) => growth.amplification(ht, [Math.max(theta, 1e-5), ...rest])));
      };
      const curves = growths.map(worstOf);
      return { ht, points: thetas.map((theta) => [theta, Math.max(...curves.map((curve) => curve(theta)))] as const) };
    });
}
