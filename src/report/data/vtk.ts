import { endianness } from "node:os";
import { basename, extname } from "node:path";
import type { Replacement } from "../../files/replace.js";
import type { Destination, Encoder, Format } from "./format.js";
import { type Frame, gather, type Layout } from "./layout.js";

const TRIANGLE = 5;

type Geometry = Pick<Layout, "shape" | "coordinates" | "triangles">;

/** The legacy format is big-endian. */
function writeSection(file: Replacement, heading: string, values: Float64Array | Int32Array): void {
  const bytes = Buffer.from(values.slice().buffer);
  if (endianness() === "LE") bytes[values instanceof Float64Array ? "swap64" : "swap32"]();
  for (const part of [`${heading}\n`, bytes, "\n"]) file.write(part);
}

function writeTriangles(file: Replacement, x: Float64Array, y: Float64Array, triangles: Int32Array): void {
  const count = triangles.length / 3;
  const points = new Float64Array(3 * x.length);
  x.forEach((_, node) => points.set([x[node], y[node]], 3 * node));
  const cells = new Int32Array(4 * count).fill(3);
  for (let k = 0; k < count; k++) cells.set(triangles.subarray(3 * k, 3 * k + 3), 4 * k + 1);
  writeSection(file, `DATASET UNSTRUCTURED_GRID\nPOINTS ${x.length} double`, points);
  writeSection(file, `CELLS ${count} ${cells.length}`, cells);
  writeSection(file, `CELL_TYPES ${count}`, new Int32Array(count).fill(TRIANGLE));
}

function writeBox(file: Replacement, axes: readonly Float64Array[]): void {
  file.write(`DATASET RECTILINEAR_GRID\nDIMENSIONS ${axes.map((axis) => axis.length).join(" ")}\n`);
  axes.forEach((axis, k) => writeSection(file, `${"XYZ"[k]}_COORDINATES ${axis.length} double`, axis));
}

function writeFrame(file: Replacement, { shape, coordinates, triangles }: Geometry, { time, fields }: Frame): void {
  const [x, y = Float64Array.of(0)] = coordinates.map(([, values]) => values);
  file.write(`# vtk DataFile Version 3.0\nschemesmith, t = ${time}\nBINARY\n`);
  if (triangles) writeTriangles(file, x, y, triangles);
  else writeBox(file, [x, y, Float64Array.of(0)]);
  // In VTK, x runs fastest.
  const [rows, columns = 1] = shape;
  const order = Int32Array.from({ length: rows * columns }, (_, k) => (k % rows) * columns + Math.floor(k / rows));
  file.write(`POINT_DATA ${order.length}\nFIELD fields ${fields.length}\n`);
  for (const [name, values] of fields)
    writeSection(file, `${name.replace(/[\s%]/g, encodeURIComponent)} 1 ${order.length} double`, gather(values, order));
}

/** With no space to show, time takes the place of x. */
function curves({ file }: Destination, names: readonly string[]): Encoder {
  const [times, columns] = [[] as number[], names.map((): number[] => [])];
  return {
    add({ time, fields }) {
      times.push(time);
      fields.forEach(([, [value]], k) => columns[k].push(value));
    },
    finish() {
      const fields = names.map((name, k) => [name, Float64Array.from(columns[k])] as const);
      const geometry: Geometry = { shape: [times.length], coordinates: [["t", Float64Array.from(times)]] };
      writeFrame(file, geometry, { time: times.at(-1)!, fields });
    },
  };
}

/** The file holds the last time. With several, each gets a numbered file too, and ParaView's index lists them. */
function series({ path, file, beside }: Destination, layout: Layout): Encoder {
  const files: { name: string; time: number }[] = [];
  let latest: Frame | undefined;
  const writeNumbered = (frame: Frame): void => {
    const extension = extname(path);
    const name = `${path.slice(0, -extension.length)}.${String(files.length).padStart(4, "0")}${extension}`;
    const numbered = beside(name);
    writeFrame(numbered, layout, frame);
    numbered.seal();
    files.push({ name: basename(name), time: frame.time });
  };
  return {
    add(frame) {
      if (latest) writeNumbered(latest);
      latest = frame;
    },
    finish() {
      writeFrame(file, layout, latest!);
      if (files.length === 0) return;
      writeNumbered(latest!);
      beside(`${path}.series`).write(`${JSON.stringify({ "file-series-version": "1.0", files }, null, 1)}\n`);
    },
  };
}

export const vtk: Format = (destination, layout, names) =>
  layout.shape.length === 0 ? curves(destination, names) : series(destination, layout);
