#!/usr/bin/env node
// The installed program. It runs the bundle of main.ts from bytecode.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { evaluated, requireFrom } from "./bytecode.js";

/** The bundler puts here the name of the bundle, with a hash of its contents. It is one function, in ASCII. */
declare const PROGRAM_FILE: string;

/** Each command has bytecode of its own, and a call for help has none. */
function bytecodeEntry([command = "", ...rest]: readonly string[]): string | undefined {
  const isWork = /^[a-z]+$/.test(command) && !rest.includes("--help") && !rest.includes("-h");
  return isWork ? `bytecode-${command}` : undefined;
}

const url = new URL(PROGRAM_FILE, import.meta.url);
const path = fileURLToPath(url);
const program = evaluated(readFileSync(path, "latin1"), path, bytecodeEntry(process.argv.slice(2)), PROGRAM_FILE);
(program as (require: NodeJS.Require, moduleUrl: string) => void)(requireFrom(path), url.href);
