import { isUtf8 } from "node:buffer";
import { readDocument } from "./document.js";
import { InputError, type Source } from "./source.js";
import type { Node } from "./tree.js";

/** A Unicode encoding with code units of several bytes. */
interface WideEncoding {
  readonly size: 2 | 4;
  readonly littleEndian: boolean;
}

// UTF-32 first: its little-endian mark begins with that of UTF-16.
const WIDE_ENCODINGS: readonly WideEncoding[] = [
  { size: 4, littleEndian: true },
  { size: 4, littleEndian: false },
  { size: 2, littleEndian: true },
  { size: 2, littleEndian: false },
];

const CODE_PAGES = { "windows-1252": "Western", "windows-1253": "Greek", "windows-1251": "Cyrillic" };
/** The code pages agree on these, or read them as letters that then fail as unknown names. */
const SAFE_SYMBOLS = "\u00a0–—‘’“”·×÷µ¹²³";
const PROSE_KEYS = /^(?:title|source|description)$/i;

/** Decodes UTF-8, UTF-16 or UTF-32, with or without a mark, or a legacy code page where the choice does not matter. */
export function decodeSource(name: string, bytes: Buffer): Source {
  const wide = WIDE_ENCODINGS.find((encoding) => fits(bytes, encoding));
  const doubtful = new Map<string, number>();
  const text = wide ? decodeWide(bytes, wide) : isUtf8(bytes) ? bytes.toString() : decodeLegacy(bytes, doubtful);
  if (text === undefined || /[^\t-\r\x20-\uffff]/.test(text.slice(0, 8)) || text.includes("\0")) {
    throw new InputError(`${name} is not a text file, or is damaged`, undefined, "save it as plain text in UTF-8");
  }
  const source = { name, text: text.replace(/^\ufeff+/, "") };
  if (doubtful.size === 0) return source;
  refuseDoubtful(readDocument(source), doubtful);
  return {
    ...source,
    warning: `${name} is not UTF-8, so its titles are read as Western (windows-1252); save it as UTF-8`,
  };
}

function unitAt(bytes: Buffer, offset: number, { size, littleEndian }: WideEncoding): number {
  return littleEndian ? bytes.readUIntLE(offset, size) : bytes.readUIntBE(offset, size);
}

/** By the mark, or else by the zero bytes of ASCII characters, which fill a good part of any document. */
function fits(bytes: Buffer, encoding: WideEncoding): boolean {
  const count = Math.min(4096, Math.floor(bytes.length / encoding.size));
  const units = Array.from({ length: count }, (_, k) => unitAt(bytes, k * encoding.size, encoding));
  return units[0] === 0xfeff || units.filter((unit) => unit >= 9 && unit < 0x7f).length > count / 4;
}

function decodeWide(bytes: Buffer, encoding: WideEncoding): string | undefined {
  if (bytes.length % encoding.size !== 0) return undefined;
  if (encoding.size === 2) return (encoding.littleEndian ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = unitAt(bytes, offset, encoding);
    if (code > 0x10ffff) return undefined;
    text += String.fromCodePoint(code);
  }
  return text;
}

function decodeIn(codePage: string, bytes: Uint8Array): string {
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, and loses the dashes and quotes.
  return new TextDecoder(codePage).decode(bytes, { stream: true });
}

/**
 * Reads as Western each line or comment that is not UTF-8, since a file may have been through two editors.
 * Characters that another code page would read otherwise go into `doubtful`, with their bytes.
 */
function decodeLegacy(bytes: Buffer, doubtful: Map<string, number>): string {
  const western = decodeIn(
    "windows-1252",
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
  );
  return bytes.toString("latin1").replace(/[\x80-\xff][^\r\n#]*/g, (part) => {
    const partBytes = Buffer.from(part, "latin1");
    if (isUtf8(partBytes)) return partBytes.toString();
    return part.replace(/[\x80-\xff]/g, (raw) => {
      const byte = raw.charCodeAt(0);
      if (!SAFE_SYMBOLS.includes(western[byte])) doubtful.set(western[byte], byte);
      return western[byte];
    });
  });
}

function refuseDoubtful(node: Node, doubtful: ReadonlyMap<string, number>): void {
  if (node.kind === "list") return node.items.forEach((item) => refuseDoubtful(item, doubtful));
  if (node.kind === "mapping") {
    const meaningful = node.entries.filter(({ key, value }) => value.kind !== "scalar" || !PROSE_KEYS.test(key.text));
    return meaningful.forEach(({ key, value }) => [key, value].forEach((part) => refuseDoubtful(part, doubtful)));
  }
  for (let k = 0; k < node.text.length; k++) {
    const byte = doubtful.get(node.text[k]);
    if (byte === undefined) continue;
    const readings = Object.entries(CODE_PAGES).map(
      ([codePage, script]) => `"${decodeIn(codePage, Uint8Array.of(byte))}" in ${codePage} (${script})`,
    );
    const shown = `0x${byte.toString(16).toUpperCase()}`;
    const reason = `the file is not UTF-8, and its code page is ambiguous: byte ${shown} is ${readings.join(", ")}`;
    throw new InputError(reason, node.locate(k, k + 1), "save the file as UTF-8, or spell the name in ASCII");
  }
}
