// What the build makes, held in memory so that nothing is written unless all of it succeeds.
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { buildId, packageFile } from "../src/package-files.js";
import { bundledLicences, START_UP_PLUGINS } from "./start-up.js";

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

const LIBRARY_ENTRIES = ["src/index.ts", "src/runtime/index.ts"];

async function bundled(options: BuildOptions): Promise<OutputFile[]> {
  const common: BuildOptions = { absWorkingDir: packageFile("."), bundle: true, format: "esm", target: "es2023" };
  return (await build({ ...common, ...options, write: false, logLevel: "silent" })).outputFiles;
}

const forNode = ({ define, ...options }: BuildOptions): Promise<OutputFile[]> =>
  bundled({
    platform: "node",
    plugins: START_UP_PLUGINS,
    define: { BUNDLED_BUILD_ID: JSON.stringify(buildId()), ...define },
    ...options,
  });

/** A worker thread starts from a file of its own: `src/a/worker.ts` becomes `dist/a/worker.js`. */
const workerEntries = (): string[] =>
  readdirSync(packageFile("src"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\bworker\.ts$/.test(file))
    .map((file) => `src/${file}`);

/**
 * The entries are split together, so each module is in one chunk: the library and generated solvers share one
 * runtime, and what is imported lazily is loaded lazily. Chunks come before the entries that import them.
 */
async function library(): Promise<OutputFile[]> {
  const files = await forNode({
    entryPoints: [...LIBRARY_ENTRIES, ...workerEntries()],
    splitting: true,
    outbase: "src",
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
  });
  const isEntry = ({ path }: OutputFile): number => Number(!path.startsWith(packageFile("dist/chunks")));
  return files.sort((a, b) => isEntry(a) - isEntry(b));
}

/**
 * One character beyond ASCII doubles the size of a script in memory. With templates turned into strings, the bundler
 * leaves such characters only in comments and regular expressions, where an escape means the same.
 */
const inAscii = (code: string): string =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * One script, since only a script's bytecode can be cached, and the launcher that runs it. What is imported lazily
 * is still run lazily. The process loads no other part of the package, so it too has a single runtime.
 */
async function commandLine(): Promise<OutputFile[]> {
  const [program] = await forNode({
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    supported: { "dynamic-import": false, "template-literal": false },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '(function (require, moduleUrl) { "use strict";' },
    footer: { js: "})" },
    outdir: "dist/cli",
    entryNames: "program-[hash]",
    outExtension: { ".js": ".cjs" },
  });
  // As CommonJS, the launcher spares Node the start of its loader of ES modules.
  const launcher = await forNode({
    entryPoints: ["src/cli/launch.ts"],
    format: "cjs",
    define: { PROGRAM_FILE: JSON.stringify(basename(program.path)), "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
    outfile: "dist/cli/main.cjs",
  });
  return [{ path: program.path, text: inAscii(program.text) }, ...launcher];
}

const standaloneRuntime = (): Promise<OutputFile[]> =>
  bundled({ entryPoints: ["src/runtime/index.ts"], platform: "neutral", outfile: "dist/standalone-runtime.js" });

/** In an order in which no file comes before one that it loads. */
export async function bundles(): Promise<OutputFile[]> {
  const licences = { path: packageFile("dist/bundled-licences.txt"), text: bundledLicences() };
  return [licences, ...(await Promise.all([standaloneRuntime(), library(), commandLine()])).flat()];
}

/** Checking the types is the job of `npm run typecheck`; without it, this takes a third of the time. */
export async function declarations(): Promise<OutputFile[]> {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile(packageFile("tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, packageFile("."));
  const program = ts.createProgram(LIBRARY_ENTRIES.map(packageFile), {
    ...options,
    emitDeclarationOnly: true,
    noCheck: true,
  });
  const files: OutputFile[] = [];
  const { diagnostics } = program.emit(undefined, (path, text) => files.push({ path, text }));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return files;
}
