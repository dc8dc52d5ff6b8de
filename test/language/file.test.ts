import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { readSource } from "../../src/language/file.js";
import { LIMITS } from "../../src/language/limits.js";
import { refusal } from "./reading.js";

const folder = mkdtempSync(join(tmpdir(), "schemesmith-"));
afterAll(() => rmSync(folder, { recursive: true }));

function textOf(bytes: Buffer): string {
  writeFileSync(join(folder, "p.yaml"), bytes);
  return readSource(join(folder, "p.yaml")).text;
}

const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer);
const legacy = (text: string) => Buffer.from(text, "latin1");

describe("readSource", () => {
  it.each<[string, (text: string) => Buffer]>([
    ["UTF-8", (text) => Buffer.from(text)],
    ["UTF-16LE", (text) => Buffer.from(text, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(text, "utf16le").swap16()],
    ["UTF-32LE", utf32],
    ["UTF-32BE", (text) => utf32(text).swap32()],
  ])("reads %s with and without a mark", (_, encode) => {
    const text = "α: 𝛽 − 1\n";
    expect([textOf(encode(text)), textOf(encode(`\ufeff${text}`))]).toEqual([text, text]);
  });

  it("reads a legacy code page where the choice makes no difference", () => {
    expect(textOf(legacy("title: Gr\xfcnwald\nf: 2\xd7x\xb2 \x96 1 # \xe1"))).toBe("title: Grünwald\nf: 2×x² – 1 # á");
    expect(textOf(Buffer.concat([Buffer.from("α: 1 "), legacy("# \xe9")]))).toBe("α: 1 # é");
  });

  it("names the readings of a byte that matters", () => {
    expect(refusal(() => textOf(legacy("a: 1\nf: 2*\xe1")))).toMatch(/2:6: error: .*ambiguous.*"á".*"α".*"б"/);
  });

  it("refuses what is not a text file of a sane size", () => {
    expect(refusal(() => readSource(join(folder, "absent")))).toContain("no such file");
    expect(refusal(() => readSource(folder))).toContain("is a directory");
    expect(refusal(() => textOf(legacy("\x89PNG\r\n\x1a\n\0\0\0\rIHDR")))).toContain("not a text file");
    expect(refusal(() => textOf(Buffer.alloc(LIMITS.fileSize + 1, " ")))).toContain("larger than the limit");
  });
});
