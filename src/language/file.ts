import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { decodeSource } from "./encoding.js";
import { LIMITS } from "./limits.js";
import { InputError, type Source, type Span } from "./source.js";

const CHUNK_SIZE = 65_536;

const CAUSES = new Map([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EISDIR", "it is a directory"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

let filesRead: Map<string, string> | undefined;

const hashOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

/** Notes the path and the fingerprint of each source that the work reads. */
export function readingFiles<T>(files: Map<string, string>, work: () => T): T {
  filesRead = files;
  try {
    return work();
  } finally {
    filesRead = undefined;
  }
}

/** Nothing for a file that cannot be read, or that can be read only once, such as a pipe. */
export function fingerprintOf(path: string): string | undefined {
  try {
    return isSpecial(path) || path.startsWith("/dev/") ? undefined : hashOf(readAtMost(path, LIMITS.fileSize + 1));
  } catch {
    return undefined;
  }
}

/** Reads a text file, in whatever encoding it was saved. */
export function readSource(path: string): Source {
  let bytes: Buffer;
  try {
    bytes = readAtMost(path, LIMITS.fileSize + 1);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${CAUSES.get(code) ?? message}`);
  }
  if (bytes.length > LIMITS.fileSize)
    throw new InputError(`${path} is larger than the limit of ${LIMITS.fileSize} bytes`);
  filesRead?.set(path, hashOf(bytes));
  return decodeSource(path, bytes);
}

function isSpecial(path: string): boolean {
  try {
    const status = statSync(path);
    return !status.isFile() && !status.isDirectory();
  } catch {
    return false;
  }
}

/** Reads a file that another one names at `span`. A pipe or a device is not opened, since it may never answer. */
export function readNamedSource(path: string, span: Span): Source {
  if (isSpecial(path)) throw new InputError(`cannot read ${path}: it is a pipe or a device, not a file`, span);
  try {
    return readSource(path);
  } catch (error) {
    if (!(error instanceof InputError) || error.span) throw error;
    throw new InputError(error.reason, span, error.hint ?? "A path is relative to the file that holds it.");
  }
}

/** Reads in chunks, since a pipe has no size to ask for and may never end. */
function readAtMost(path: string, limit: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    const chunks: Buffer[] = [];
    for (let total = 0, size; total < limit && (size = readSync(descriptor, buffer)) > 0; total += size) {
      chunks.push(Buffer.from(buffer.subarray(0, size)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}
