import type { Convergence, Stability } from "../../api/types.js";
import type { Grid } from "../../runtime/run.js";
import type { CompareResult } from "../../study/compare/types.js";
import { rounded } from "../text/layout.js";
import type { Chart, Series } from "./plot-data.js";
import { spread } from "./sampling.js";

type Points = Series["points"];

const MOST_POINTS = 721;
const MOST_GROWTH_CURVES = 8;
/** More curves than this cannot be told apart. */
const MOST_SCHEMES = 20;

const thinned = (points: Points): Points =>
  points.length === 0 ? [] : spread(points.length - 1, MOST_POINTS).map((k) => points[k]);

const onLogScales = (points: Points): Points =>
  points.filter((point) => point.every((value) => value > 0 && value < Infinity));

export function convergenceCharts(axis: keyof Grid, { rows, predicted, claimed, measured }: Convergence): Chart[] {
  const points = onLogScales(rows.map(({ grid, error }) => [grid[axis] ?? 0, error]));
  if (points.length === 0) return [];
  const series: Series[] = [
    { label: measured === undefined ? "error" : `error, order ${measured.toFixed(2)}`, points, look: "marked" },
  ];
  const slope = predicted ?? claimed;
  if (slope !== undefined && Number.isFinite(slope)) {
    // Below the errors, so that the two lines do not hide each other when they agree.
    const [count, error] = points.at(-1)!;
    const line = [points[0][0], count].map((n) => [n, 0.5 * error * (count / n) ** slope] as const);
    const label = `${predicted === undefined ? "claimed" : "predicted"} order ${rounded(slope, 3)}`;
    series.push({ label, points: line, look: "dashed" });
  }
  const x = { label: `intervals in ${axis}`, log: true, ticks: points.map(([n]) => [n, String(n)] as const) };
  const y = { label: "error", log: true };
  return [{ kind: "chart", name: `convergence-${axis}`, caption: `Convergence in ${axis}.`, x, y, series }];
}

function amplificationChart(curves: NonNullable<Stability["amplification"]>, maxStep: number | undefined): Chart {
  const isLimit = (ht: number): boolean => maxStep !== undefined && Math.abs(ht / maxStep - 1) < 1e-6;
  const series = curves.slice(0, MOST_GROWTH_CURVES).map(({ ht, points }) => ({
    label: `ht = ${rounded(ht, 3)}${isLimit(ht) ? " (the limit)" : ""}`,
    points: thinned(points),
  }));
  const points = series.flatMap((curve) => curve.points);
  const largest = Math.max(1, ...points.map(([, growth]) => growth).filter(Number.isFinite));
  const ticks = ["−π", "−π/2", "0", "π/2", "π"]
    .map((text, k) => [((k - 2) * Math.PI) / 2, text] as const)
    .filter(([theta]) => theta >= 0 || points.some((point) => point[0] < 0));
  const limit = maxStep === undefined ? "" : ` None grows for ht\u00a0≤\u00a0${rounded(maxStep, 4)}.`;
  return {
    kind: "chart",
    name: "amplification",
    caption: `The amplification factor. A mode above the line at 1 grows.${limit}`,
    x: { label: "θ", ticks, domain: [ticks[0][0], Math.PI] },
    // A large growth would flatten what happens near 1.
    y: { label: "growth in one step", domain: [0, 1.08 * Math.min(largest, 4)], rule: 1 },
    series,
  };
}

function regionChart(boundary: Points): Chart {
  const points = thinned(boundary);
  const finite = points.filter((point) => point.every(Number.isFinite));
  // A boundary may run to infinity; the view is of the part near the origin.
  const radii = finite.map(([re, im]) => Math.hypot(re, im)).sort((a, b) => a - b);
  const reach = 4 * (radii[radii.length >> 1] || 1);
  const near = finite.filter(([re, im]) => Math.hypot(re, im) <= reach);
  const extents = [0, 1].map((k) => [Math.min, Math.max].map((pick) => pick(0, ...near.map((point) => point[k]))));
  const half = 0.6 * Math.max(...extents.map(([low, high]) => high - low)) || 1;
  const [x, y] = extents.map(([low, high], k) => ({
    label: ["real part", "imaginary part"][k],
    domain: [(low + high) / 2 - half, (low + high) / 2 + half] as const,
    rule: 0,
  }));
  const caption = "The boundary of the stability region.";
  return {
    kind: "chart",
    name: "stability-region",
    caption,
    x,
    y,
    isToScale: true,
    series: [{ label: "boundary", points }],
  };
}

export function stabilityCharts({ amplification, maxStep, region }: Stability): Chart[] {
  return [
    ...(amplification?.length ? [amplificationChart(amplification, maxStep)] : []),
    ...(region?.boundary.length ? [regionChart(region.boundary)] : []),
  ];
}

/** Error against time, and against a cost that does not depend on the machine. */
export function costCharts({ schemes }: CompareResult): Chart[] {
  const ran = schemes.filter(({ rows }) => rows.some(({ error }) => error > 0 && error < Infinity));
  const least = ({ rows }: (typeof ran)[number]): number => Math.min(...rows.map(({ error }) => error));
  const best = new Set(ran.toSorted((a, b) => least(a) - least(b)).slice(0, MOST_SCHEMES));
  const share = best.size < ran.length ? `, for the ${best.size} most accurate of ${ran.length} schemes` : "";
  const chart = (cost: "seconds" | "work", label: string): Chart => ({
    kind: "chart",
    name: `error-against-${cost}`,
    caption: `Error against ${label}${share}. Lower and further left is better.`,
    x: { label, log: true },
    y: { label: "error", log: true },
    series: ran
      .filter((scheme) => best.has(scheme))
      .map(({ name, rows }) => ({
        label: name,
        points: onLogScales(rows.map((row) => [row[cost], row.error])),
        look: "marked",
      })),
  });
  return ran.length === 0 ? [] : [chart("seconds", "seconds"), chart("work", "nodes × steps")];
}
