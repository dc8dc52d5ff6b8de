import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { endianness } from "node:os";
import { dirname, join } from "node:path";
import { Zip, ZipPassThrough } from "fflate";
import { InputError } from "../../language/source.js";
import type { Format } from "./format.js";

/** A zip archive without the 64-bit extension ends at 2^32 bytes. The rest is room for the nodes and the headers. */
const LARGEST = 4e9;

const bytesOf = (values: Float64Array | Int32Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** Version 1.0 of the .npy format: the data starts at a multiple of 64 bytes. */
function npyHeader(type: "f8" | "i4", shape: readonly number[]): Uint8Array {
  const order = endianness() === "LE" ? "<" : ">";
  const text = `{'descr': '${order}${type}', 'fortran_order': False, 'shape': (${shape.join(", ")},), }`;
  const length = Math.ceil((text.length + 11) / 64) * 64 - 10;
  const start = `\x93NUMPY\x01\x00${String.fromCharCode(length & 255, length >> 8)}`;
  return Buffer.from(`${start}${text.padEnd(length - 1)}\n`, "latin1");
}

/** A file without a name, so that not even a kill leaves it behind. The temporary folder may be small, or in memory. */
function openSpool(directory: string): number {
  const path = join(directory, `.schemesmith-${randomUUID()}.tmp`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

/** One array for each field, with time as its first index. Frames wait in a spool, as an archive takes arrays in turn. */
export const npz: Format = ({ path, file }, { shape, coordinates, triangles, places }, names) => {
  const spool = openSpool(dirname(path));
  const fieldSize = 8 * places.length;
  const times: number[] = [];
  function* spooled(field: number): Iterable<Uint8Array> {
    for (let frame = 0; frame < times.length; frame++) {
      const bytes = new Uint8Array(fieldSize);
      readSync(spool, bytes, 0, fieldSize, (frame * names.length + field) * fieldSize);
      yield bytes;
    }
  }
  return {
    add({ time, fields }) {
      if (times.push(time) * (names.length * fieldSize + 8) > LARGEST)
        throw new InputError(`${path} would be larger than 4 GB`, undefined, "Ask for fewer times, or write .vtk.");
      for (const [, values] of fields) writeFileSync(spool, bytesOf(values));
    },
    finish() {
      const archive = new Zip((error, bytes) => {
        if (error) throw error;
        file.write(bytes);
      });
      const store = (name: string, header: Uint8Array, pieces: Iterable<Uint8Array>): void => {
        const entry = new ZipPassThrough(`${name}.npy`);
        archive.add(entry);
        entry.push(header);
        for (const piece of pieces) entry.push(piece);
        entry.push(new Uint8Array(), true);
      };
      for (const [name, values] of [["t", Float64Array.from(times)] as const, ...coordinates])
        store(name, npyHeader("f8", [values.length]), [bytesOf(values)]);
      if (triangles) {
        let name = "triangles";
        while (names.includes(name)) name += "_";
        store(name, npyHeader("i4", [triangles.length / 3, 3]), [bytesOf(triangles)]);
      }
      names.forEach((name, field) => store(name, npyHeader("f8", [times.length, ...shape]), spooled(field)));
      archive.end();
    },
    release: () => closeSync(spool),
  };
};
