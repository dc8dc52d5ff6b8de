import type { Growth, Mode } from "./growth.js";

const evenly = (count: number): number[] => Array.from({ length: count }, (_, k) => (Math.PI * (k + 1)) / count);

// The worst mode may be the limit θ → 0, so small angles are sampled by their logarithm.
const FINE = [1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 4e-3, 0.015, 0.04, 0.08, ...evenly(20)];
const COARSE = [1e-7, 1e-4, 4e-3, 0.04, 0.2, ...evenly(6)];
const PHASES = [...evenly(4).map((angle) => angle - Math.PI), ...evenly(4)];

export const combinations = (lists: readonly (readonly number[])[]): Mode[] =>
  lists.reduce<Mode[]>((modes, list) => modes.flatMap((mode) => list.map((angle) => [...mode, angle])), [[]]);

/** The values to try for each angle, in rising order. A mode and its mirror image grow alike, so one is enough. */
export function anglesToTry(growth: Growth, ht: number): number[][] {
  const axes = growth.angles.filter((angle) => !angle.startsWith("lag")).length;
  if (axes < 2) return growth.angles.map((_, k) => (k < axes ? FINE : PHASES));
  const isSigned = growth.angles.length > 2 || !(growth.isEven(0, ht) || growth.isEven(1, ht));
  const second = isSigned ? [...COARSE.map((angle) => -angle).reverse(), ...COARSE] : COARSE;
  return [COARSE, second, ...growth.angles.slice(2).map(() => PHASES)];
}

/** The angle that lies so many places along the list from the given one. */
export function moved(list: readonly number[], angle: number, places: number): number {
  const cell = Math.max(
    0,
    list.findLastIndex((own, k) => own <= angle && k < list.length - 1),
  );
  const from = cell + (angle - list[cell]) / (list[cell + 1] - list[cell]);
  const to = Math.min(Math.max(from + places, 0), list.length - 1);
  const k = Math.min(Math.floor(to), list.length - 2);
  return list[k] + (to - k) * (list[k + 1] - list[k]) || list[k + 1];
}
