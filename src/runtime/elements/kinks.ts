import type { AxisName, Triangulation } from "../domain.js";
import { hatSlopes, nextCorner, twinCorners } from "./triangles.js";

/**
 * An edge, as lines parallel to one axis meet it: it spans the heights `low` … `high` across that axis, and lies at
 * `atLow` and `atHigh` along it. The slope of the hat function of `nodes[m]` jumps by `jumps[m]` there.
 */
export interface Kink {
  readonly low: number;
  readonly high: number;
  readonly atLow: number;
  readonly atHigh: number;
  readonly nodes: number[];
  readonly jumps: number[];
}

/** The edges that are not parallel to the axis, by rising `low`. Nodes are renamed by `rank`, or left out if it is −1. */
export function kinksOf(mesh: Triangulation, axis: AxisName, rank: Int32Array): Kink[] {
  const { triangles } = mesh;
  const [along, across] = axis === "x" ? [mesh.x, mesh.y] : [mesh.y, mesh.x];
  const slopes = hatSlopes(mesh, axis);
  const kinks: Kink[] = [];
  twinCorners(mesh).forEach((twin, corner) => {
    const [from, to] = [triangles[corner], triangles[nextCorner(corner)]];
    if (twin > corner || across[from] === across[to]) return;
    const [bottom, top] = across[from] < across[to] ? [from, to] : [to, from];
    const nodes: number[] = [];
    const jumps: number[] = [];
    const addTriangle = (first: number, sign: number): void => {
      for (const at of [first, nextCorner(first), nextCorner(nextCorner(first))]) {
        const node = rank[triangles[at]];
        if (node < 0) continue;
        if (!nodes.includes(node)) jumps[nodes.push(node) - 1] = 0;
        jumps[nodes.indexOf(node)] += sign * slopes[at];
      }
    };
    // A triangle lies to the left of its own edges. That settles the side even if the edge is all but parallel.
    const side = (from === top) === (axis === "x") ? 1 : -1;
    addTriangle(corner, side);
    if (twin >= 0) addTriangle(twin, -side);
    kinks.push({ low: across[bottom], high: across[top], atLow: along[bottom], atHigh: along[top], nodes, jumps });
  });
  return kinks.sort((a, b) => a.low - b.low);
}

function placeAt(kink: Kink, height: number): number {
  if (height === kink.high) return kink.atHigh;
  return kink.atLow + ((kink.atHigh - kink.atLow) * (height - kink.low)) / (kink.high - kink.low);
}

/**
 * ∫ distance^(p − 1) over the heights that two edges share, where first.low ≤ second.low < first.high.
 * This is ℓ (d₁^p − d₀^p)/(p (d₁ − d₀)), in a form that keeps its digits as d₁ → d₀.
 */
export function interaction(first: Kink, second: Kink, p: number): number {
  const high = Math.min(first.high, second.high);
  const below = Math.abs(placeAt(first, second.low) - second.atLow);
  const above = Math.abs(placeAt(first, high) - placeAt(second, high));
  const distance = Math.max(below, above);
  if (distance === 0) return 0;
  const taper = Math.abs(above - below) / distance;
  const mean = taper === 0 ? 1 : -Math.expm1(p * Math.log1p(-taper)) / (p * taper);
  return (high - second.low) * Math.exp((p - 1) * Math.log(distance)) * mean;
}
