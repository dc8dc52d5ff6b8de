// Installs the package as a user would, from its tarball and from a git URL, and uses it outside the checkout.
// The git install takes the last commit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "schemesmith-install-"));

/** Without what `npm run` adds, which would lead a nested npm back to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_(local_prefix|loglevel))/.test(name),
  ),
);

function runIn(cwd, command, ...args) {
  const options = { cwd, env: { ...env, SCHEMESMITH_CACHE: join(cwd, "cache") }, encoding: "utf8" };
  return execFileSync(command, args, { ...options, stdio: ["ignore", "pipe", "inherit"] });
}

function checkInstall(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  cpSync(join(root, "test/install"), folder, { recursive: true });
  const run = (...words) => runIn(folder, ...words);
  const schemesmith = (...args) => JSON.parse(run("npx", "--no", "schemesmith", ...args, "--json"));
  run("npm", "init", "--yes");
  run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", source);

  const { passed, order } = schemesmith("verify", "l1-compact", "--problem", "subdiffusion.yaml");
  assert.ok(passed && Math.abs(order.t.measured - 1.6) < 0.1);
  schemesmith("init", "problem");
  assert.ok(schemesmith("solve", "problem.yaml", "--report", "page.html", "--out", "u.npz").accuracy.reached);
  schemesmith("generate", "subdiffusion.yaml", "--scheme", "l1-compact", "--out", "out", "--standalone");
  run(process.execPath, "out/solver.mjs");
  const runs = "subdiffusion.yaml --scheme l1-compact --grid x=8 --over t=8,16".split(" ");
  assert.equal(schemesmith("sweep", ...runs).rows.length, 2);
  console.log(`${name}: the command line works`);

  const tsc = join(root, "node_modules/typescript/bin/tsc");
  run(process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2023", "use-library.mts");
  run(process.execPath, "use-library.mjs");
  console.log(`${name}: the library works, with its types`);
}

try {
  const packed = runIn(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim();
  checkInstall("tarball", join(scratch, packed));
  checkInstall("git", `git+${pathToFileURL(root).href.replace(/\/$/, "")}`);
} catch (error) {
  console.error(error.message, error.stdout ?? "");
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
