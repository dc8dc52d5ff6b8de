import { describe, expect, it } from "vitest";
import { formatInputError } from "../../src/language/diagnostic.js";
import { InputError } from "../../src/language/source.js";

function report(text: string, hint?: string): string[] {
  const start = text.indexOf("bad");
  return formatInputError(new InputError("cause", { source: { name: "p", text }, start, end: start + 3 }, hint)).split(
    "\n",
  );
}

describe("formatInputError", () => {
  it("shows the place, the line and the hint", () => {
    const lines = ["p:3:4: error: cause", " 3 | 𝛽: bad", "   |    ^^^", "hint: mend it"];
    expect(report("a\r\nb\r𝛽:\tbad\r\nc", "mend it")).toEqual(lines);
  });

  it("shows a window of a long line, without control characters", () => {
    const [, line, carets] = report(`${"x".repeat(5000)}\u001b\u202ebad${"y".repeat(5000)}`);
    expect(line).toMatch(/^ 1 \| …x{58}\ufffd{2}bady{57}…$/);
    expect(carets.indexOf("^")).toBe(line.indexOf("bad"));
  });

  it("does without a place", () => expect(formatInputError(new InputError("cause"))).toBe("error: cause"));
});
