import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const CHECKSUM_BYTES = 32;

/** Where compiled solvers and bytecode are kept. It may not exist yet, and may be deleted at any time. */
export function cacheFolder(): string {
  const { SCHEMESMITH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SCHEMESMITH_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "schemesmith");
}

/** The label says what the contents were made from, so an entry that is cut short, edited or renamed is passed over. */
const checksum = (label: string, contents: Uint8Array): Buffer =>
  createHash("sha256").update(label).update(contents).digest();

/** Entries are code, so one counts only if it is a plain file that this user made and no other can change. */
function isTrusted(status: fs.Stats): boolean {
  return status.isFile() && (!process.geteuid || (status.uid === process.geteuid() && (status.mode & 0o022) === 0));
}

export function readCacheEntry(name: string, label: string, folder = cacheFolder()): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(join(folder, name), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    if (!isTrusted(fs.fstatSync(descriptor))) return undefined;
    const bytes = fs.readFileSync(descriptor);
    const contents = bytes.subarray(CHECKSUM_BYTES);
    return checksum(label, contents).equals(bytes.subarray(0, CHECKSUM_BYTES)) ? contents : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Runs housekeeping of the cache. A cache that cannot be written costs time, and nothing else. */
export function ifPossible(work: () => void): void {
  try {
    work();
  } catch {
    return;
  }
}

/** A reader sees the old entry or the new, never a part. A link in the entry's place is replaced, not followed. */
export function writeCacheEntry(name: string, label: string, contents: Uint8Array): void {
  ifPossible(() => {
    const draft = join(cacheFolder(), `.draft-${randomBytes(8).toString("hex")}`);
    fs.mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(draft, Buffer.concat([checksum(label, contents), contents]), { flag: "wx", mode: 0o600 });
      fs.renameSync(draft, join(cacheFolder(), name));
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
