import type { Output } from "../api/types.js";
import { InputError } from "../language/source.js";
import type { Run, State } from "../runtime/run.js";

/** The levels through which the solution is interpolated in time. */
const POINTS = 6;

interface Wanted {
  readonly time: number;
  readonly first: number;
  readonly last: number;
  readonly fields: Map<string, Float64Array>;
}

/** A step observer that gives the solution at each of these times before the end, in rising order. */
export function outputsAt(
  { times, domain }: Run,
  wanted: readonly number[],
  deliver: (output: Output) => void,
): (state: State) => void {
  const pending = [...new Set(wanted)]
    .sort((a, b) => a - b)
    .flatMap((time): Wanted[] => {
      const level = times.levelOf(time);
      if (!(level >= 0 && level <= times.steps))
        throw new InputError(`the time ${time} is outside the range [${times.start}, ${times.end}] of t`);
      const count = Number.isInteger(level) ? 1 : Math.min(POINTS, times.steps + 1);
      const first = Math.max(0, Math.min(Math.round(level - (count - 1) / 2), times.steps + 1 - count));
      return level === times.steps ? [] : [{ time, first, last: first + count - 1, fields: new Map() }];
    });
  let next = 0;
  return ({ level, fields }) => {
    // A time on a level is ready before an earlier one between levels, so look a little past the first that waits.
    for (let k = next; k < pending.length && pending[k].first <= level + POINTS; k++) {
      const { time, first, last, fields: sums } = pending[k];
      if (level < first || level > last) continue;
      let weight = 1;
      for (let other = first; other <= last; other++) {
        if (other !== level) weight *= (time - times.at(other)) / (times.at(level) - times.at(other));
      }
      for (const [name, values] of Object.entries(fields)) {
        sums.set(
          name,
          (sums.get(name) ?? new Float64Array(values.length)).map((sum, node) => sum + weight * values[node]),
        );
      }
    }
    for (; next < pending.length && pending[next].last <= level; next++) {
      deliver({ time: pending[next].time, domain, fields: Object.fromEntries(pending[next].fields) });
      pending[next].fields.clear();
    }
  };
}
