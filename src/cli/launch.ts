#!/usr/bin/env node
// The installed program. It runs the bundle of main.ts with the bytecode that an earlier run left in the cache:
// compiling the JavaScript anew would take longer than a small solve, and Node 20 has no such cache for modules.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { cacheFolder } from "../files/cache-folder.js";
import { replaceFile } from "../files/replace.js";

/** The bundler puts here the name of the bundle, with a hash of its contents. It is one function, in ASCII. */
declare const PROGRAM_FILE: string;

const CHECKSUM_BYTES = 32;

/** V8 checks neither that bytecode is intact, nor that it was made from the same text. */
const checksum = (bytecode: Buffer): Buffer =>
  createHash("sha256").update(`${PROGRAM_FILE} ${process.version} ${process.arch}`).update(bytecode).digest();

function readBytecode(file: string): Buffer | undefined {
  try {
    const contents = readFileSync(file);
    const bytecode = contents.subarray(CHECKSUM_BYTES);
    return checksum(bytecode).equals(contents.subarray(0, CHECKSUM_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function writeBytecode(file: string, bytecode: Buffer): void {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    replaceFile(file, Buffer.concat([checksum(bytecode), bytecode]));
  } catch {
    // A cache that cannot be written costs time, and nothing else.
  }
}

/** Bytecode holds only the functions that ran, so each command has its own, and a call for help has none. */
function bytecodeFile([command = "", ...rest]: readonly string[]): string | undefined {
  const isWork = /^[a-z]+$/.test(command) && !rest.includes("--help") && !rest.includes("-h");
  return isWork ? join(cacheFolder(), `bytecode-${command}`) : undefined;
}

const url = new URL(PROGRAM_FILE, import.meta.url);
const file = bytecodeFile(process.argv.slice(2));
const cachedData = file === undefined ? undefined : readBytecode(file);
const script = new Script(readFileSync(url, "latin1"), { filename: fileURLToPath(url), cachedData });
if (file !== undefined && (!cachedData || script.cachedDataRejected))
  process.on("exit", (status) => status === 0 && writeBytecode(file, script.createCachedData()));
script.runInThisContext()(createRequire(url), url.href);
