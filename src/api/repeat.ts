// Reading and matching take longer than a small run. A solve on one grid therefore leaves what it found in the cache,
// and the same request goes straight to the run for as long as every file that was read is unchanged.
import { recall, remember } from "../compile/cache.js";
import { digestOf } from "../compile/digest.js";
import { type Compiled, type Module, type Runnable, runnable } from "../compile/runnable.js";
import { fingerprintOf } from "../language/file.js";
import type { Input, SolveOptions, SolveResult } from "./types.js";

export interface Repeatable extends Pick<SolveResult, "problem" | "scheme" | "grid"> {
  readonly solver: Runnable;
  /** The fingerprint of each file that was read, by its path. */
  readonly files: ReadonlyMap<string, string>;
}

type Warned = Pick<SolveResult, "warnings">;
type Entry = Omit<Repeatable, "solver"> & Warned & { readonly compiled: Compiled };

function keyOf(input: Input, { scheme, set = {}, grid, accuracy, stability }: SolveOptions): string | undefined {
  if (typeof input !== "string" || typeof scheme === "object" || accuracy !== undefined || stability) return undefined;
  return `request-${digestOf([input, scheme, Object.entries(set), grid && Object.entries(grid)])}`;
}

export function earlierJob(input: Input, options: SolveOptions): (Repeatable & Warned) | undefined {
  const key = keyOf(input, options);
  const entry = key && recall<Entry>(key);
  if (!entry || [...entry.files].some(([path, fingerprint]) => fingerprintOf(path) !== fingerprint)) return undefined;
  const module = recall<Module>(entry.compiled.key);
  return module && { ...entry, solver: runnable(entry.compiled, module) };
}

/** A triangulation is too large to be kept with each request. */
export function keepJob(input: Input, options: SolveOptions, job: Repeatable, { warnings }: Warned): void {
  const { problem, scheme, grid, files } = job;
  const { key, accuracy, parameters, mesh } = job.solver;
  const request = mesh ? undefined : keyOf(input, options);
  if (request)
    remember<Entry>(request, { problem, scheme, grid, files, warnings, compiled: { key, accuracy, parameters } });
}
