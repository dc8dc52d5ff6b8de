/** A text that the user wrote: a file, or the value of a flag. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** What the reader had to guess, for the user. */
  readonly warning?: string;
}

/** Offsets into `source.text`. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** A mistake in the user's input: the cause, the place if there is one, and what to try. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly reason: string,
    readonly span?: Span,
    readonly hint?: string,
  ) {
    super(reason);
  }
}
