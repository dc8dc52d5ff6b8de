import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../language/source.js";

export type Contents = string | Uint8Array;

/** A new version of a file. It grows beside the old one, which stays as it is until `commit`. */
export interface Replacement {
  write(contents: Contents): void;
  /** Ends the writing and frees the descriptor, for a file that waits to be committed with others. */
  seal(): void;
  commit(): void;
  /** Discards what was written. It does nothing after `commit`, so it suits a `finally`. */
  abort(): void;
}

export interface ReplaceOptions {
  /** False spares the wait for the disk, where a file that a power cut has damaged would be noticed and made again. */
  readonly durable?: boolean;
}

const CAUSES = new Map([
  ["ENOENT", "its folder does not exist"],
  ["ENOTDIR", "its folder does not exist"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** Runs `work`, and reports a failure of the file system as a mistake in `path`. */
export function writingTo<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    throw new InputError(`cannot write ${path}: ${CAUSES.get(code ?? "") ?? message}`);
  }
}

const unfinished = new Set<Replacement>();
process.on("exit", () => unfinished.forEach((replacement) => replacement.abort()));

/** The file behind any symbolic links, and the permissions that it must keep. */
function destinationOf(path: string): { target: string; mode?: number } {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (path === "" || /[/\\]$/.test(path)) throw new InputError(`cannot write "${path}": a file needs a name`);
  if (!status) return { target: path };
  if (!status.isFile())
    throw new InputError(`cannot write ${path}: it is ${status.isDirectory() ? "a folder" : "not a regular file"}`);
  fs.accessSync(path, fs.constants.W_OK);
  return { target: fs.realpathSync(path), mode: status.mode & 0o777 };
}

/** Refuses at once a place that cannot be written, so call it before the work whose result it will hold. */
export function openReplacement(path: string, { durable = true }: ReplaceOptions = {}): Replacement {
  const { target, mode } = writingTo(path, () => destinationOf(path));
  const draft = join(dirname(target), `.schemesmith-${randomBytes(8).toString("hex")}.tmp`);
  const descriptor = writingTo(path, () => fs.openSync(draft, "wx", mode));
  let open = true;
  const close = (): void => {
    if (!open) return;
    open = false;
    fs.closeSync(descriptor);
  };
  const attempt = (work: () => void): void => {
    if (!unfinished.has(replacement)) throw new Error(`the replacement of ${path} has ended`);
    try {
      writingTo(path, work);
    } catch (error) {
      replacement.abort();
      throw error;
    }
  };
  const replacement: Replacement = {
    write: (contents) =>
      attempt(() => {
        if (!open) throw new Error(`the replacement of ${path} is sealed`);
        fs.writeFileSync(descriptor, contents);
      }),
    seal: () =>
      attempt(() => {
        // Without this, a power cut could leave the new name on an empty file.
        if (open && durable) fs.fsyncSync(descriptor);
        close();
      }),
    commit: () =>
      attempt(() => {
        replacement.seal();
        fs.renameSync(draft, target);
        unfinished.delete(replacement);
      }),
    abort() {
      if (!unfinished.delete(replacement)) return;
      close();
      fs.rmSync(draft, { force: true });
    },
  };
  unfinished.add(replacement);
  return replacement;
}

/** A reader sees the old contents or the new, never a part. */
export function replaceFile(path: string, contents: Contents, options?: ReplaceOptions): void {
  const replacement = openReplacement(path, options);
  replacement.write(contents);
  replacement.commit();
}

/** Refuses a place that `replaceFile` could not write, and changes nothing. */
export function checkWritable(path: string): void {
  openReplacement(path).abort();
}
