import { InputError, type Source, type Span } from "../source.js";
import { limitCoordinate, numeral } from "./draft.js";

/** Steps through the lines of a Gmsh file that are not blank. */
export class Lines {
  words: string[] = [];
  span: Span;
  private readonly pattern = /\S[^\r\n]*/g;

  constructor(private readonly source: Source) {
    this.span = { source, start: 0, end: 0 };
  }

  /** False at the end of the file. */
  advance(): boolean {
    const match = this.pattern.exec(this.source.text);
    if (!match) return false;
    const line = match[0].trimEnd();
    this.words = line.split(/\s+/);
    this.span = { source: this.source, start: match.index, end: match.index + line.length };
    return true;
  }

  error(reason: string, hint?: string): InputError {
    return new InputError(reason, this.span, hint);
  }

  /** Moves to a line of data, which holds `what` in at least `count` words. */
  expect(what: string, count: number): void {
    if (!this.advance()) throw this.error(`the Gmsh file ends here, before ${what}`, "it may have been cut short");
    if (this.words[0].startsWith("$")) {
      throw this.error(`expected ${what}: this section of the Gmsh file has fewer lines than it announces`);
    }
    if (this.words.length < count) throw this.error(`expected ${what}, but this line of the Gmsh file is too short`);
  }

  close(section: string): void {
    const end = `$End${section}`;
    if (!this.advance()) throw this.error(`the Gmsh file ends here, before ${end}`, "it may have been cut short");
    if (this.words[0] !== end) throw this.error(`expected ${end}: this section has more lines than it announces`);
  }

  skip(section: string): void {
    const opening = this.span;
    while (this.advance()) if (this.words[0] === `$End${section}`) return;
    throw new InputError("this section of the Gmsh file is never closed", opening, "the file may have been cut short");
  }

  whole(index: number): number {
    const word = this.words[index];
    if (!/^\d{1,15}$/.test(word)) throw this.error(`expected a whole number as word ${index + 1} of this line`);
    return Number(word);
  }

  coordinate(index: number): number {
    const value = numeral(this.words[index]);
    if (value === undefined) throw this.error(`expected a coordinate as word ${index + 1} of this line`);
    return limitCoordinate(value, this.span);
  }
}
