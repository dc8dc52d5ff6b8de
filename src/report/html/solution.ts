import type { Output } from "../../api/types.js";
import { type Block, paragraph } from "../latex/blocks.js";
import type { Chart, PackedField, PlotData } from "./plot-data.js";
import type { Recording } from "./recorder.js";

const NOT_FINITE = 0xffff;
const MOST_TRIANGLES_OUTLINED = 4000;
/** Points of all the curves of an ODE together. */
const MOST_POINTS = 24_000;

/** Each frame has a range of its own, so that a solution that decays keeps its shape to the end. */
function pack(name: string, frames: Float64Array, nodes: number): PackedField {
  const codes = Buffer.alloc(2 * frames.length);
  const ranges: [number, number][] = [];
  for (let first = 0; first < frames.length; first += nodes) {
    const frame = frames.subarray(first, first + nodes);
    const finite = frame.filter(Number.isFinite);
    const [low, high] = [Math.min, Math.max].map((pick) => finite.reduce((a, b) => pick(a, b), finite[0] ?? 0));
    ranges.push([low, high]);
    frame.forEach((value, k) => {
      const code = Math.round(((value - low) / (high - low)) * (NOT_FINITE - 1)) || 0;
      codes.writeUInt16LE(Number.isFinite(value) ? code : NOT_FINITE, 2 * (first + k));
    });
  }
  return { name, ranges, codes: codes.toString("base64") };
}

const short = (value: number): number => Number(value.toPrecision(10));

function curves({ times, fields }: Recording): Chart {
  const stride = Math.ceil((times.length * fields.size) / MOST_POINTS);
  const series = [...fields].map(([label, values]) => ({
    label,
    points: times.flatMap((time, k) =>
      k % stride === 0 || k === times.length - 1 ? [[short(time), short(values[k])] as const] : [],
    ),
    look: times.length === 1 ? ("marked" as const) : undefined,
  }));
  const y = { label: series.length === 1 ? series[0].label : "value" };
  return { kind: "chart", name: "solution", caption: "The solution over time.", x: { label: "t" }, y, series };
}

export function solutionPlots(recording: Recording): PlotData {
  const { shape, places, x, y, triangles, isThinned } = recording.sampling;
  if (shape === "point") return curves(recording);
  return {
    kind: "solution",
    shape,
    x: x.map(short),
    y: y.map(short),
    triangles,
    showsEdges: shape === "mesh" && !isThinned && triangles.length <= 3 * MOST_TRIANGLES_OUTLINED,
    times: recording.times,
    fields: [...recording.fields].map(([name, frames]) => pack(name, frames, places.length)),
  };
}

/** Says what the plots leave out. */
export function samplingBlocks(recording: Recording, solution: Output): Block[] {
  const { sampling, size, steps, times, fields, fieldsLeftOut } = recording;
  const count = (value: number): string => value.toLocaleString("en");
  const shares = [
    ...(sampling.isThinned ? [`${count(sampling.places.length)} of ${count(size)} nodes`] : []),
    ...(times.length <= steps ? [`${count(times.length)} of ${count(steps + 1)} time levels`] : []),
    ...(fieldsLeftOut > 0 ? [`the first ${fields.size} of ${count(fields.size + fieldsLeftOut)} fields`] : []),
  ];
  return [
    ...(shares.length > 0 ? [paragraph(`The plots show ${new Intl.ListFormat("en-GB").format(shares)}.`)] : []),
    ...(size === solution.domain.size
      ? []
      : [
          paragraph(
            `They come from the last run, on ${count(size)} nodes; the result is given on ${count(solution.domain.size)}.`,
          ),
        ]),
  ];
}
