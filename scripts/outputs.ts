// What the build makes, held in memory so that nothing is written unless all of it succeeds.
import { readdirSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import { buildId, packageFile } from "../src/package-files.js";
import { bundledLicences, START_UP_PLUGINS } from "./start-up.js";

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

const LIBRARY_ENTRIES = ["src/index.ts", "src/runtime/index.ts"];

const COMMON: BuildOptions = {
  absWorkingDir: packageFile("."),
  bundle: true,
  format: "esm",
  target: "es2023",
  write: false,
  logLevel: "silent",
};

/** A worker thread starts from a file of its own: `src/a/worker.ts` becomes `dist/a/worker.js`. */
const workerEntries = (): string[] =>
  readdirSync(packageFile("src"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\bworker\.ts$/.test(file))
    .map((file) => `src/${file}`);

/**
 * All entries are split together, so each module is in one chunk: the command line, the library and generated solvers
 * share one runtime, and what is imported lazily is loaded lazily. Chunks come before the entries that import them.
 */
export async function bundle(): Promise<OutputFile[]> {
  const [program, standalone] = await Promise.all([
    build({
      ...COMMON,
      entryPoints: ["src/cli/main.ts", ...LIBRARY_ENTRIES, ...workerEntries()],
      platform: "node",
      plugins: START_UP_PLUGINS,
      splitting: true,
      outbase: "src",
      outdir: "dist",
      chunkNames: "chunks/[name]-[hash]",
      define: { BUNDLED_BUILD_ID: JSON.stringify(buildId()) },
    }),
    build({
      ...COMMON,
      entryPoints: ["src/runtime/index.ts"],
      platform: "neutral",
      outfile: "dist/standalone-runtime.js",
    }),
  ]);
  const isEntry = ({ path }: OutputFile): number => Number(!path.startsWith(packageFile("dist/chunks")));
  const licences = { path: packageFile("dist/bundled-licences.txt"), text: bundledLicences() };
  return [licences, ...program.outputFiles!, ...standalone.outputFiles!].sort((a, b) => isEntry(a) - isEntry(b));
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
