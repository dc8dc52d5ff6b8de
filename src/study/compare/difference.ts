import type { Output } from "../../api/types.js";
import type { Axis, Domain } from "../../runtime/domain.js";

/** Where the nodes of a coarse axis are stored on it, and on a finer one that holds them. */
function sharedNodes(coarse: Axis, fine: Axis): [number, number][] {
  const first = coarse.periodic ? 1 : 0;
  const ratio = fine.intervals / coarse.intervals;
  return Array.from({ length: coarse.intervals + 1 - first }, (_, i) => [
    (first + i) * coarse.stride,
    (first + i * ratio) * fine.stride,
  ]);
}

function pairsOf(coarse: Domain, fine: Domain): [number, number][][] {
  if (coarse.axes.length > 0) return coarse.axes.map((axis, k) => sharedNodes(axis, fine.axes[k]));
  return [Array.from({ length: coarse.size }, (_, node) => [node, node])];
}

/** The largest difference over all fields at the nodes of `coarse`, each of which is a node of `fine`. */
export function nestedDifference(coarse: Output, fine: Output): number {
  const [rows, columns = [[0, 0]]] = pairsOf(coarse.domain, fine.domain);
  let largest = 0;
  for (const [name, values] of Object.entries(coarse.fields)) {
    const finer = fine.fields[name];
    for (const [i, k] of rows)
      for (const [j, l] of columns) largest = Math.max(largest, Math.abs(values[i + j] - finer[k + l]));
  }
  return largest;
}
