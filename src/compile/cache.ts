import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { replaceFile } from "../files/replace.js";

const MOST_IN_MEMORY = 500;
const MOST_ON_DISK = 4000;
const inMemory = new Map<string, unknown>();

function folder(): string {
  const { SCHEMESMITH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SCHEMESMITH_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "schemesmith");
}

/** It covers the key too, so a file that is cut short, edited or renamed is passed over. */
const checksum = (key: string, json: string): string => createHash("sha256").update(key).update(json).digest("hex");

function read(key: string): unknown {
  try {
    const [sum, json] = readFileSync(join(folder(), key), "utf8").split("\n");
    return sum === checksum(key, json) ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

/** Removes the oldest entries past the limit. Files that are not entries stay. */
function trim(): void {
  const paths = readdirSync(folder()).flatMap((name) =>
    /^[a-z]+-[0-9a-f]{40}$/.test(name) ? [join(folder(), name)] : [],
  );
  if (paths.length <= MOST_ON_DISK) return;
  const byAge = paths.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => a.time - b.time);
  for (const { path } of byAge.slice(0, -MOST_ON_DISK / 2)) rmSync(path, { force: true });
}

function write(key: string, value: unknown): void {
  const json = JSON.stringify(value);
  try {
    mkdirSync(folder(), { recursive: true, mode: 0o700 });
    replaceFile(join(folder(), key), `${checksum(key, json)}\n${json}\n`, { durable: false });
    // Keys are hashes, so this is one write in 256.
    if (key.endsWith("00")) trim();
  } catch {
    // A cache that cannot be written costs time, and nothing else.
  }
}

/** Plain data that is computed once for a key, and then found in memory or on disk. */
export async function cached<Data>(key: string, compute: () => Promise<Data>): Promise<Data> {
  let value = (inMemory.get(key) ?? read(key)) as Data | undefined;
  if (value === undefined) write(key, (value = await compute()));
  if (inMemory.size >= MOST_IN_MEMORY) inMemory.clear();
  inMemory.set(key, value);
  return value;
}
