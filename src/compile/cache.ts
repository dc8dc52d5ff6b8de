import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { cacheFolder, ifPossible, readCacheEntry, writeCacheEntry } from "../files/cache-folder.js";

const MOST_IN_MEMORY = 500;
const MOST_ON_DISK = 4000;
/** Kept serialised, so that a caller who changes a result changes no later one. */
const inMemory = new Map<string, Buffer>();

/** Unlike JSON, V8's format keeps Infinity and NaN. An older V8 may not read a newer one's. */
const labelOf = (key: string): string => `${key} ${process.versions.v8}`;

/** Removes the oldest entries past the limit. Files that are not entries stay. */
function trim(): void {
  const paths = readdirSync(cacheFolder()).flatMap((name) =>
    /^[a-z]+-[0-9a-f]{40}$/.test(name) ? [join(cacheFolder(), name)] : [],
  );
  if (paths.length <= MOST_ON_DISK) return;
  const byAge = paths.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => a.time - b.time);
  for (const { path } of byAge.slice(0, -MOST_ON_DISK / 2)) rmSync(path, { force: true });
}

/** The entry longest unused makes room, so that a solver outlasts the small entries of each run of a sweep. */
function held<Data>(key: string, bytes: Buffer): Data {
  inMemory.delete(key);
  if (inMemory.size >= MOST_IN_MEMORY) inMemory.delete(inMemory.keys().next().value!);
  inMemory.set(key, bytes);
  return deserialize(bytes) as Data;
}

/** The plain data under a key, from memory or from disk. */
export function recall<Data>(key: string): Data | undefined {
  const bytes = inMemory.get(key) ?? readCacheEntry(key, labelOf(key));
  return bytes && held<Data>(key, bytes);
}

/** Stores plain data, and gives it back as `recall` will. */
export function remember<Data>(key: string, data: Data): Data {
  const bytes = serialize(data);
  writeCacheEntry(key, labelOf(key), bytes);
  // Keys are hashes, so this is one write in 256.
  if (key.endsWith("00")) ifPossible(trim);
  return held(key, bytes);
}

/** Plain data that is computed once for a key. */
export async function cached<Data>(key: string, compute: () => Promise<Data>): Promise<Data> {
  return recall<Data>(key) ?? remember(key, await compute());
}
