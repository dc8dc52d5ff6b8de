// Builds dist/: the command line, the library with its types, the runtime, and the runtime as one file.
// It does nothing if dist/ is current. With --prune it leaves no file of an earlier build.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { buildId, packageFile } from "../src/package-files.js";
import { bundles, declarations, type OutputFile } from "./outputs.js";

const DIST = packageFile("dist");
const MANIFEST = join(DIST, ".manifest.json");
const KERNELS = packageFile("src/runtime/kernels/binary.ts");
const BUILD_INPUTS = [
  "package.json",
  "tsconfig.json",
  "package-lock.json",
  ...["build", "outputs", "start-up"].map((name) => `scripts/${name}.ts`),
];
/** A program that started before this build may yet load a chunk of its own build. */
const KEEP_OLD_FILES_MS = 60 * 60 * 1000;

interface Manifest {
  readonly inputs: string;
  readonly files: readonly string[];
}

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function buildKernels(): void {
  const script = packageFile("scripts/build-kernels.mjs");
  const sources = [script, packageFile("assembly"), ...filesIn(packageFile("assembly"))];
  if (sources.some((source) => changedAt(source) > changedAt(KERNELS)))
    execFileSync(process.execPath, [script], { stdio: "inherit" });
}

/** A reader sees the old file or the new one, never a part. */
function replace({ path, text }: OutputFile): void {
  const draft = `${path}.${process.pid}.draft`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(draft, path);
}

function currentManifest(inputs: string): Manifest | undefined {
  if (!existsSync(MANIFEST)) return undefined;
  const manifest = JSON.parse(readFileSync(MANIFEST, "utf8")) as Manifest;
  return manifest.inputs === inputs && manifest.files.every((file) => existsSync(file)) ? manifest : undefined;
}

/** Solves a small problem once, and keeps the bytecode that it leaves. Without it the first run is only slower. */
function buildBytecode(): string[] {
  const folder = join(DIST, "cli/bytecode");
  const scratch = mkdtempSync(join(DIST, ".warm-up-"));
  const problem = join(scratch, "problem.yaml");
  writeFileSync(problem, "equation: caputo(u, t, 0.5) = -u^2\ndomain: {t: [0, 1]}\ninitial: 1\n");
  rmSync(folder, { recursive: true, force: true });
  spawnSync(process.execPath, [join(DIST, "cli/main.cjs"), "solve", problem], {
    env: { ...process.env, SCHEMESMITH_CACHE: scratch },
  });
  mkdirSync(folder, { recursive: true });
  const entries = readdirSync(scratch).filter((name) => name.startsWith("bytecode-"));
  for (const name of entries) renameSync(join(scratch, name), join(folder, name));
  rmSync(scratch, { recursive: true });
  return entries.map((name) => join(folder, name));
}

async function build(inputs: string): Promise<Manifest> {
  const [code, types] = await Promise.all([bundles(), declarations()]);
  const outputs = [...types, ...code];
  outputs.forEach(replace);
  const manifest = { inputs, files: [...outputs.map(({ path }) => path), ...buildBytecode()] };
  replace({ path: MANIFEST, text: JSON.stringify(manifest) });
  return manifest;
}

function prune({ files }: Manifest, olderThan: number): void {
  const current = new Set([...files, MANIFEST]);
  for (const file of filesIn(DIST))
    if (!current.has(file) && changedAt(file) < olderThan) rmSync(file, { force: true });
}

try {
  buildKernels();
  const hash = createHash("sha256").update(buildId()).update(DIST);
  for (const file of BUILD_INPUTS) hash.update(readFileSync(packageFile(file)));
  const inputs = hash.digest("hex");
  const manifest = currentManifest(inputs) ?? (await build(inputs));
  prune(manifest, process.argv.includes("--prune") ? Infinity : Date.now() - KEEP_OLD_FILES_MS);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
