import { nestedDifference } from "./difference.js";
import { expectedSeconds, type Ladder, type Success, successes } from "./ladder.js";

/** The reference may take this many times as long as a run that is compared. */
const ALLOWANCE = 10;

export interface Reference {
  readonly scheme: string;
  readonly rung: Success;
  /** Of its own error. */
  readonly estimate: number;
}

const changeBetween = (coarse: Success, fine: Success): number =>
  nestedDifference(coarse.result.solution, fine.result.solution);

/** The error of the last run: what finer grids would still change, if the changes keep falling as they do. */
function errorEstimate(rungs: readonly Success[]): number {
  const [last, before, earlier] = rungs.toReversed();
  if (!before) return Infinity;
  const change = changeBetween(before, last);
  const ratio = earlier ? changeBetween(earlier, before) / change : NaN;
  // A fall that is steeper than fourth order may be an unstable run dropping out.
  return ratio > 1.1 ? change / (Math.min(ratio, 16) - 1) : change;
}

/** Goes one level past `finest`, and a second if there is time. Undefined if the scheme fails or drifts off. */
async function extended(ladder: Ladder, finest: number, maxSeconds: number): Promise<Reference | undefined> {
  const rungs = successes(ladder.rungs);
  const before = errorEstimate(rungs);
  for (let level = rungs.at(-1)!.level + 1; level <= finest + 2; level++) {
    if (level === finest + 2 && expectedSeconds(rungs, ladder.gridAt(level)) > ALLOWANCE * maxSeconds) break;
    const rung = await ladder.run(level);
    // Changes at the level of rounding need not fall.
    if (!rung.result || errorEstimate([...rungs, rung]) > 10 * before + 1e-9 * rungs.at(-1)!.size) break;
    rungs.push(rung);
  }
  const rung = rungs.at(-1)!;
  return rung.level > finest ? { scheme: ladder.name, rung, estimate: errorEstimate(rungs) } : undefined;
}

/** A run of the scheme that seems most accurate, on a grid finer than any that is compared. */
export async function findReference(ladders: readonly Ladder[], maxSeconds: number): Promise<Reference | undefined> {
  const candidates = ladders
    .map((ladder) => ({ ladder, rungs: successes(ladder.rungs) }))
    .filter(({ rungs }) => rungs.length > 0);
  const finest = Math.max(...candidates.map(({ rungs }) => rungs.at(-1)!.level));
  const ranked = candidates
    .map(({ ladder, rungs }) => ({ ladder, estimate: errorEstimate(rungs), gap: finest - rungs.at(-1)!.level }))
    // A scheme that ran out of time on a coarse grid would take far too long on the finest.
    .sort((a, b) => Math.sign(a.gap) - Math.sign(b.gap) || a.estimate - b.estimate || 0);
  for (const { ladder } of ranked) {
    const reference = await extended(ladder, finest, maxSeconds);
    if (reference) return reference;
  }
  return undefined;
}
