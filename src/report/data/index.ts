import { extname } from "node:path";
import type { Output } from "../../api/types.js";
import { openReplacement, type Replacement, writingTo } from "../../files/replace.js";
import { InputError } from "../../language/source.js";
import { csv } from "./csv.js";
import type { Encoder, Format } from "./format.js";
import { json } from "./json.js";
import { frameOf, type Layout, layoutOf } from "./layout.js";
import { npz } from "./npz.js";
import { vtk } from "./vtk.js";

const FORMATS = new Map<string, Format>(Object.entries({ ".csv": csv, ".json": json, ".npz": npz, ".vtk": vtk }));

export interface DataFile {
  /** Takes outputs of one run in the order of time. One that repeats the time before it is left out. */
  write(output: Output): void;
  /** Puts the new files in place of any old ones, and gives their paths. */
  close(): string[];
  /** Discards what was written. It does nothing after `close`, so it suits a `finally`. */
  abort(): void;
}

function formatOf(path: string): Format {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (format) return format;
  const hint = `End its name with one of ${[...FORMATS.keys()].join(", ")}.`;
  throw new InputError(`the name ${path} does not say which kind of data file to write`, undefined, hint);
}

/** Open it before the run: an unknown extension, or a place that cannot be written, is refused here. */
export function openDataFile(path: string): DataFile {
  const format = formatOf(path);
  const files = new Map<string, Replacement>();
  const beside = (name: string): Replacement => files.set(name, openReplacement(name)).get(name)!;
  const destination = { path, file: beside(path), beside };
  let started: { encoder: Encoder; layout: Layout; size: number } | undefined;
  let lastTime: number | undefined;

  const start = ({ domain, fields }: Output): NonNullable<typeof started> => {
    const layout = layoutOf(domain);
    return { encoder: format(destination, layout, Object.keys(fields)), layout, size: domain.size };
  };
  const abort = (): void => {
    started?.encoder.release?.();
    started = undefined;
    files.forEach((file) => file.abort());
  };
  return {
    write: (output) =>
      writingTo(path, () => {
        if (output.time === lastTime) return;
        started ??= start(output);
        if (output.domain.size !== started.size) throw new Error(`the outputs for ${path} are on different grids`);
        started.encoder.add(frameOf(output, started.layout));
        lastTime = output.time;
      }),
    close() {
      try {
        if (!started) throw new Error(`there is no output for ${path}`);
        writingTo(path, started.encoder.finish);
        files.forEach((file) => file.seal());
        files.forEach((file) => file.commit());
        return [...files.keys()];
      } finally {
        abort();
      }
    },
    abort,
  };
}
