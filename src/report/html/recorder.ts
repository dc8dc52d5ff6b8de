import type { Output } from "../../api/types.js";
import type { State } from "../../runtime/run.js";
import { sampleDomain, type Sampling, spread } from "./sampling.js";

/** Values kept in all. At two bytes each, they take 1.4 MB of a page. */
const MOST_VALUES = 520_000;
const MOST_FIELDS = 12;
/** Nodes are given up to keep at least this many frames. */
const FEWEST_FRAMES = 21;
const MOST_FRAMES: Readonly<Record<Sampling["shape"], number>> = {
  point: 4001,
  interval: 257,
  rectangle: 65,
  mesh: 65,
};

/** Some levels of one run, at some of its nodes. */
export interface Recording {
  readonly sampling: Sampling;
  /** The nodes and the steps of the run itself. */
  readonly size: number;
  readonly steps: number;
  readonly times: number[];
  /** For each field that is shown, its frames one after another. */
  readonly fields: ReadonlyMap<string, Float64Array>;
  readonly fieldsLeftOut: number;
}

export interface FrameRecorder {
  /** To be passed as `onStep`. Level 0 begins a new recording. */
  readonly onStep: (state: State) => void;
  /** The latest run that reached its last level. */
  recording(): Recording | undefined;
}

/** An empty recording, and the levels that it has room for. */
function begin({ domain, fields }: Output, steps: number): [Recording, number[]] {
  const names = Object.keys(fields);
  const shown = names.slice(0, MOST_FIELDS);
  const valuesPerField = MOST_VALUES / shown.length;
  const sampling = sampleDomain(domain, Math.floor(valuesPerField / Math.min(FEWEST_FRAMES, steps + 1)));
  const nodes = sampling.places.length;
  const levels = spread(steps, Math.min(MOST_FRAMES[sampling.shape], Math.floor(valuesPerField / nodes)));
  const storage = new Map(shown.map((name) => [name, new Float64Array(nodes * levels.length)]));
  const fieldsLeftOut = names.length - shown.length;
  return [{ sampling, size: domain.size, steps, times: [], fields: storage, fieldsLeftOut }, levels];
}

function keep({ sampling: { places }, times, fields }: Recording, output: Output): void {
  const first = places.length * times.length;
  times.push(output.time);
  for (const [name, frames] of fields) {
    const values = output.fields[name];
    for (let k = 0; k < places.length; k++) frames[first + k] = values[places[k]];
  }
}

/** The recording of one time alone. */
export function snapshot(output: Output): Recording {
  const [recording] = begin(output, 0);
  keep(recording, output);
  return recording;
}

/** Keeps frames for a report in bounded memory. A level that is not kept costs two comparisons. */
export function frameRecorder(): FrameRecorder {
  let current: Recording | undefined;
  let complete: Recording | undefined;
  let levels: number[] = [];
  let [upcoming, next] = [0, Infinity];
  return {
    onStep(state) {
      if (state.level === 0) [current, levels, upcoming] = [...begin(state, state.steps), 0];
      else if (state.level < next) return;
      keep(current!, state);
      while (levels[upcoming] <= state.level) upcoming++;
      next = levels[upcoming] ?? Infinity;
      if (next === Infinity) complete = current;
    },
    recording: () => complete,
  };
}
