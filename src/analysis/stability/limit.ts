import type { Growth, Mode } from "./growth.js";
import { anglesToTry, combinations, moved } from "./modes.js";

export type Limit = { readonly maxStep: number } | "unconditional" | "unstable";

const DECADE = Math.log(10);

/** A value of log ht at which the largest term of the step changes, and the gap between the two powers of ht. */
interface Balance {
  readonly at: number;
  readonly gap: number;
}

function balances(growth: Growth, near: number): Balance[] {
  const [here, there] = [near, near / Math.E].map((ht) => growth.termSizes(ht));
  return here.flatMap((sizes, f) => {
    const lines = sizes
      .map((size, k) => ({ height: Math.log(size), slope: Math.log(size / there[f][k]) }))
      .filter(({ slope }) => Number.isFinite(slope));
    const least = Math.min(...lines.map(({ slope }) => slope));
    // Along the upper envelope of the lines, from the left.
    let line = lines.filter(({ slope }) => slope < least + 1e-3).sort((a, b) => b.height - a.height)[0];
    const found: Balance[] = [];
    while (line) {
      const { height, slope } = line;
      const crossing = (other: typeof line): number => (height - other.height) / (other.slope - slope);
      line = lines.filter((other) => other.slope > slope + 1e-3).sort((a, b) => crossing(a) - crossing(b))[0];
      if (line) found.push({ at: Math.log(near) + crossing(line), gap: Math.min(line.slope - slope, 2) });
    }
    return found;
  });
}

/** Time steps in rising order, from where the time derivative outweighs all else to where it is negligible. */
function stepsToTry(growth: Growth, near: number, found: readonly Balance[]): number[] {
  const decades = [-12, -7, -3, -1, 0, 0.5, 1, 2, 3, 5, 8, 12];
  // With memory a root is seen over only seven decades of ht, so a low order needs more steps near its balance.
  const between = (gap: number): number[] => (gap < 0.3 ? Array.from({ length: 16 }, (_, k) => 0.1 * k - 1) : []);
  const all = found.flatMap(({ at, gap }) =>
    [...decades, ...between(gap)].map((count) => ({ at: at + (count * DECADE) / gap, gap })),
  );
  const kept: number[] = [];
  for (const { at, gap } of all.sort((a, b) => a.at - b.at)) {
    const bounded = Math.min(Math.max(at, -290 * DECADE), 290 * DECADE);
    if (bounded - (kept.at(-1) ?? -Infinity) > Math.min(1 / gap, 2 * DECADE)) kept.push(bounded);
  }
  return [near, ...kept.map(Math.exp).filter((ht) => growth.isDefined(ht))].sort((a, b) => a - b);
}

/** The largest step below `high` at which none of the modes grows, and a mode that grows just above it. */
function bisect(growth: Growth, modes: readonly Mode[], low: number, high: number): [number, Mode] {
  let growing = modes.filter((mode) => growth.grows(high, mode));
  while (high > low * (1 + 1e-10)) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    const still = growing.filter((mode) => growth.grows(middle, mode));
    if (still.length === 0) low = middle;
    // Where many modes reach their limit together, one will do.
    else [high, growing] = [middle, high < low * 1.0001 ? still.slice(-1) : still];
  }
  return [low, growing.at(-1)!];
}

export function someModeGrows(growth: Growth, ht: number): boolean {
  return combinations(anglesToTry(growth, ht)).some((mode) => growth.grows(ht, mode));
}

/** The largest step up to which no mode grows. `near` is any step of a sensible size. */
export function findLimit(growth: Growth, near: number): Limit {
  const lists = anglesToTry(growth, near);
  const modes = combinations(lists).reverse();
  const found = balances(growth, near);
  const steps = stepsToTry(growth, near, found.length > 0 ? found : [{ at: Math.log(near), gap: 1 }]);
  const first = steps.findIndex((ht) => modes.some((mode) => growth.grows(ht, mode)));
  if (first <= 0) return first < 0 ? "unconditional" : "unstable";
  let [limit, worst] = bisect(growth, modes, steps[first - 1], steps[first]);

  // Past a true limit, growth sets in at once. Otherwise it was there all along, hidden by rounding.
  const gap = Math.min(1, ...found.map((balance) => balance.gap));
  const beyond = [1.05, 1.3].map((factor) => limit * Math.min(factor ** (1 / gap), 10));
  if (!beyond.some((ht) => modes.some((mode) => growth.grows(ht, mode, "clear")))) return "unstable";

  // The worst mode may lie between those tried.
  for (let places = 0.5, moves = 0; places > 1e-3 && moves < 40;) {
    const below = limit * (1 - 1e-7);
    const around = combinations(lists.map((list, k) => [-places, 0, places].map((by) => moved(list, worst[k], by))));
    // Towards θ = 0 the direction matters, so it is kept.
    const longer = worst.map((angle) => angle / 2);
    if (longer.every((angle) => Math.abs(angle) > 1e-9)) around.push(longer);
    const worse = around.filter((mode) => growth.grows(below, mode));
    const low = [0.99 * below, ...steps.filter((ht) => ht < below).reverse()].find(
      (ht) => !worse.some((mode) => growth.grows(ht, mode)),
    );
    if (low === undefined) return "unstable";
    if (worse.length > 0) [limit, worst] = bisect(growth, worse, low, below);
    if (worse.length === 0 || ++moves % 4 === 0) places /= 2;
  }
  return { maxStep: Number(limit.toPrecision(7)) };
}

/** The limit that holds for all. */
export function strictest(limits: readonly Limit[]): Limit {
  if (limits.includes("unstable")) return "unstable";
  const steps = limits.flatMap((limit) => (typeof limit === "string" ? [] : [limit.maxStep]));
  return steps.length > 0 ? { maxStep: Math.min(...steps) } : "unconditional";
}
