import { homedir } from "node:os";
import { join } from "node:path";

/** Where compiled solvers and bytecode are kept. It may not exist yet, and may be deleted at any time. */
export function cacheFolder(): string {
  const { SCHEMESMITH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SCHEMESMITH_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "schemesmith");
}
