import { harmless } from "../report/text/layout.js";
import { clearProgress } from "./progress.js";

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${harmless(text).trimEnd()}\n`);
}

/** To standard error, where it does not disturb the JSON. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${harmless(text)}\n`);
}

export function warn(warning: string): void {
  tell(`warning: ${warning}`);
}

/** JSON.stringify leaves some control characters as they are. Escaped, they mean the same and stay harmless. */
export function printJson(document: unknown): void {
  const escaped = (character: string): string =>
    character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  print(JSON.stringify(document, undefined, 2).replace(/(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped));
}

/** The text that follows a command's --help. */
export const examples = (...commands: string[]): string =>
  `\n${commands.length > 1 ? "Examples" : "Example"}:\n${commands.map((line) => `  schemesmith ${line}`).join("\n")}`;

/** Quoted where a POSIX shell would otherwise change it. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The command that is running, to be run again. */
export const commandLine = (): string => ["schemesmith", ...process.argv.slice(2)].map(shellWord).join(" ");
