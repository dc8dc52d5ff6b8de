import { csvLine } from "../../files/csv-line.js";
import { BATCH, type Format } from "./format.js";

/** One line for each time and node. */
export const csv: Format = ({ file }, { shape, coordinates, places }, names) => {
  file.write(csvLine(["t", ...coordinates.map(([name]) => name), ...names]));
  const indexOn = (axis: number, node: number): number =>
    shape.length < 2 ? node : axis === 0 ? Math.floor(node / shape[1]) : node % shape[1];
  return {
    add({ time, fields }) {
      for (let first = 0; first < places.length; first += BATCH) {
        let text = "";
        for (let node = first; node < Math.min(first + BATCH, places.length); node++) {
          const position = coordinates.map(([, values], axis) => values[indexOn(axis, node)]);
          text += csvLine([time, ...position, ...fields.map(([, values]) => values[node])]);
        }
        file.write(text);
      }
    },
    finish() {},
  };
};
