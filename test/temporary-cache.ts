import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Tests start with no compiled solvers, and leave the user's own cache alone. */
export default function setup(): () => void {
  const folder = mkdtempSync(join(tmpdir(), "schemesmith-cache-"));
  process.env.SCHEMESMITH_CACHE = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
