import type { Replacement } from "../../files/replace.js";
import { BATCH, type Format } from "./format.js";

/** A number, a list or a list of rows, as `shape` has no, one or two entries. */
function writeArray(file: Replacement, values: Float64Array | Int32Array, shape: readonly number[]): void {
  if (shape.length === 0) return file.write(JSON.stringify(values[0]));
  const width = shape[1] ?? 1;
  const entry = (k: number): unknown =>
    shape.length > 1 ? [...values.subarray(k * width, (k + 1) * width)] : values[k];
  const batch = Math.ceil(BATCH / width);
  for (let first = 0; first < shape[0]; first += batch) {
    const entries = Array.from({ length: Math.min(batch, shape[0] - first) }, (_, k) => entry(first + k));
    file.write((first === 0 ? "[" : ",") + JSON.stringify(entries).slice(1, -1));
  }
  file.write("]");
}

/** The nodes, then `outputs` with one entry for each time. */
export const json: Format = ({ file }, { shape, coordinates, triangles }) => {
  const member = (before: string, name: string, values: Float64Array | Int32Array, size: readonly number[]): void => {
    file.write(`${before}${JSON.stringify(name)}: `);
    writeArray(file, values, size);
  };
  coordinates.forEach(([name, values], k) => member(k === 0 ? "{\n" : ",\n", name, values, [values.length]));
  if (triangles) member(",\n", "triangles", triangles, [triangles.length / 3, 3]);
  let before = `${coordinates.length === 0 ? "{" : ","}\n"outputs": [\n`;
  return {
    add({ time, fields }) {
      file.write(`${before}{"t": ${time}, "fields": {`);
      fields.forEach(([name, values], k) => member(k === 0 ? "" : ", ", name, values, shape));
      file.write("}}");
      before = ",\n";
    },
    finish: () => file.write("\n]\n}\n"),
  };
};
