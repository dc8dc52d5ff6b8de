#!/usr/bin/env node
// The installed program. It runs the bundle of main.ts with the bytecode that an earlier run left in the cache:
// compiling the JavaScript anew would take longer than a small solve, and Node 20 has no such cache for modules.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { readCacheEntry, writeCacheEntry } from "../files/cache-folder.js";

/** The bundler puts here the name of the bundle, with a hash of its contents. It is one function, in ASCII. */
declare const PROGRAM_FILE: string;

/** V8 checks neither that bytecode is intact, nor that it was made from the same text. */
const LABEL = `${PROGRAM_FILE} ${process.version} ${process.arch}`;

/** Bytecode holds only the functions that ran, so each command has its own, and a call for help has none. */
function bytecodeFile([command = "", ...rest]: readonly string[]): string | undefined {
  const isWork = /^[a-z]+$/.test(command) && !rest.includes("--help") && !rest.includes("-h");
  return isWork ? `bytecode-${command}` : undefined;
}

const url = new URL(PROGRAM_FILE, import.meta.url);
const file = bytecodeFile(process.argv.slice(2));
const cachedData = file === undefined ? undefined : readCacheEntry(file, LABEL);
const script = new Script(readFileSync(url, "latin1"), { filename: fileURLToPath(url), cachedData });
if (file !== undefined && (!cachedData || script.cachedDataRejected))
  process.on("exit", (status) => status === 0 && writeCacheEntry(file, LABEL, script.createCachedData()));
script.runInThisContext()(createRequire(url), url.href);
