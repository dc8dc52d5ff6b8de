import type { Output } from "../api/types.js";
import { InputError } from "../language/source.js";
import type { Fields, Run, State } from "../runtime/run.js";

/** The levels through which the solution is interpolated in time. */
const POINTS = 6;

type Deliver = (output: Output) => void;
type Observer = (state: State) => void;

interface Wanted {
  readonly time: number;
  readonly first: number;
  readonly last: number;
  readonly fields: Map<string, Float64Array>;
}

/** Within a collocation step, the solution is the polynomial through its first value and its stages. */
function fromBlocks({ times, domain, block }: Run, wanted: readonly number[], deliver: Deliver): Observer {
  const { nodes, stage } = block!;
  const places = [0, ...nodes];
  let [next, before]: [number, Fields] = [0, {}];
  const isDue = (level: number): boolean => next < wanted.length && times.levelOf(wanted[next]) <= level;
  return ({ level, fields }) => {
    for (; isDue(level); next++) {
      const place = times.levelOf(wanted[next]) - (level - 1);
      const parts = place === 1 ? [fields] : [before, ...nodes.map((_, k) => stage(k))];
      const weights = parts.map((_, k) =>
        place === 1
          ? 1
          : places.reduce(
              (weight, other) => (other === places[k] ? weight : (weight * (place - other)) / (places[k] - other)),
              1,
            ),
      );
      const combined = (name: string): Float64Array =>
        fields[name].map((_, node) => parts.reduce((sum, part, k) => sum + weights[k] * part[name][node], 0));
      deliver({
        time: wanted[next],
        domain,
        fields: Object.fromEntries(Object.keys(fields).map((name) => [name, combined(name)])),
      });
    }
    if (isDue(level + 1))
      before = Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, values.slice()]));
  };
}

function fromLevels({ times, domain }: Run, wanted: readonly number[], deliver: Deliver): Observer {
  const pending = wanted.map((time): Wanted => {
    const level = times.levelOf(time);
    const count = Number.isInteger(level) ? 1 : Math.min(POINTS, times.steps + 1);
    const first = Math.max(0, Math.min(Math.round(level - (count - 1) / 2), times.steps + 1 - count));
    return { time, first, last: first + count - 1, fields: new Map() };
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

/** A step observer that gives the solution at each of these times before the end, in rising order. */
export function outputsAt(run: Run, wanted: readonly number[], deliver: Deliver): Observer {
  const { times } = run;
  const stray = wanted.find((time) => !(times.levelOf(time) >= 0 && times.levelOf(time) <= times.steps));
  if (stray !== undefined)
    throw new InputError(`the time ${stray} is outside the range [${times.start}, ${times.end}] of t`);
  const earlier = [...new Set(wanted)].filter((time) => times.levelOf(time) < times.steps).sort((a, b) => a - b);
  return (run.block ? fromBlocks : fromLevels)(run, earlier, deliver);
}
