// Makes a fresh clone ready: installs the dependencies if any is missing, and builds. It needs nothing installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Standard output is kept for the command that follows. */
function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

const isInstalled = (name) => existsSync(join(root, "node_modules", name, "package.json"));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing the dependencies and building. This happens once.");
  const flags = "--no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error".split(" ");
  run("npm", ["install", ...flags], { shell: process.platform === "win32" });
}
run(process.execPath, ["--import", "tsx", "scripts/build.ts"]);
