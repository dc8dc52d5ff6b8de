import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The bundler puts the hash here. It is not defined when the program runs from its source. */
declare const BUNDLED_BUILD_ID: string | undefined;

const HASHED_FOLDERS = ["src", "templates", "assembly"];

let root: string | undefined;
let sourceHash: string | undefined;

/** This module sits at one depth in the source and at another in the bundle. */
function packageRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("the package.json of schemesmith is missing");
  return packageRoot(dirname(folder));
}

/** The absolute path of a file that ships with the package, such as `templates/solver.hbs`. */
export function packageFile(relativePath: string): string {
  root ??= packageRoot(dirname(fileURLToPath(import.meta.url)));
  return join(root, relativePath);
}

function filesUnder(folder: string): string[] {
  if (!existsSync(packageFile(folder))) return [];
  return readdirSync(packageFile(folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
  );
}

function hashSources(): string {
  const hash = createHash("sha256");
  // Drafts and editors' backups come and go, so only the kinds of file that make the program count.
  const files = HASHED_FOLDERS.flatMap(filesUnder).filter((file) => /\.(ts|hbs|yaml|css)$/.test(file));
  for (const file of files.sort()) hash.update(`\0${file}\0`).update(readFileSync(packageFile(file)));
  return hash.digest("hex").slice(0, 16);
}

/** Changes whenever the compiler does, so that nothing cached outlives the code that made it. */
export function buildId(): string {
  return typeof BUNDLED_BUILD_ID === "string" ? BUNDLED_BUILD_ID : (sourceHash ??= hashSources());
}
