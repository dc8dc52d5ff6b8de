// Runs large scripts with the bytecode that an earlier run left: compiling them anew would take longer than a small
// solve, and Node 20 has no such cache.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { readCacheEntry, writeCacheEntry } from "../files/cache-folder.js";

/** From this size on, a dependency is worth an entry. */
const LARGE_BYTES = 200_000;
/** The build leaves bytecode here, for the first run. */
const BUILT = join(dirname(fileURLToPath(import.meta.url)), "bytecode");

const modules = new Map<string, { exports: unknown }>();

/** The value of a script. V8 checks neither that bytecode is intact nor what it was made from, so `version` must tell. */
export function evaluated(text: string, filename: string, entry: string | undefined, version: string): unknown {
  const label = `${version} ${process.version} ${process.arch}`;
  const cachedData =
    entry === undefined ? undefined : (readCacheEntry(entry, label) ?? readCacheEntry(entry, label, BUILT));
  const script = new Script(text, { filename, cachedData });
  // Bytecode holds only the functions that have run, so it is taken at the end.
  if (entry !== undefined && (!cachedData || script.cachedDataRejected))
    process.on("exit", (status) => status === 0 && writeCacheEntry(entry, label, script.createCachedData()));
  return script.runInThisContext();
}

/** Like Node's `require` for this file, but with bytecode for large modules, such as the TypeScript compiler. */
export function requireFrom(file: string): NodeJS.Require {
  const plain = createRequire(file);
  const load = (id: string): unknown => {
    const path = plain.resolve(id);
    const status = isAbsolute(path) && path.endsWith(".js") ? statSync(path) : undefined;
    if (!status || status.size < LARGE_BYTES) return plain(id);
    if (!modules.has(path)) {
      const module = { exports: {} };
      modules.set(path, module);
      const text = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, "utf8")}\n})`;
      const version = `${path} ${status.size} ${status.mtimeMs}`;
      const wrapper = evaluated(text, path, `bytecode-${basename(path)}`, version) as (...args: unknown[]) => void;
      wrapper.call(module.exports, module.exports, requireFrom(path), module, path, dirname(path));
    }
    return modules.get(path)!.exports;
  };
  return Object.assign(load, plain);
}
