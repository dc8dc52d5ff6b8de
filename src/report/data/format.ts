import type { Replacement } from "../../files/replace.js";
import type { Frame, Layout } from "./layout.js";

export interface Destination {
  readonly path: string;
  readonly file: Replacement;
  /** A further file, which is committed or discarded together with the main one. */
  beside(path: string): Replacement;
}

export interface Encoder {
  add(frame: Frame): void;
  finish(): void;
  /** Frees what the encoder holds, whether or not it has finished. */
  release?(): void;
}

/** A kind of data file. It gets at least one frame, and every frame has the fields `names`. */
export type Format = (destination: Destination, layout: Layout, names: readonly string[]) => Encoder;

/** Numbers or lines in one piece of text: a whole field could pass the limit on the length of a string. */
export const BATCH = 8192;
