import type { Accuracy } from "../analysis/truncation/index.js";
import * as runtime from "../runtime/index.js";

/** A solver's module, as it is cached. */
export interface Module {
  /** The TypeScript. */
  readonly code: string;
  /** The same as CommonJS. */
  readonly script: string;
}

/** What a run needs beside the module, as plain data. */
export interface Compiled {
  /** Of the module, in the cache. */
  readonly key: string;
  readonly accuracy: Accuracy;
  readonly parameters: Readonly<Record<string, number>>;
  readonly mesh?: runtime.Setup["mesh"];
}

export interface Runnable extends Compiled, Module {
  /** Sets up a run with the problem's parameters and mesh. */
  prepare(setup: Pick<runtime.Setup, "grid" | "plain" | "mesh">): runtime.Run;
}

type Prepare = (setup: runtime.Setup) => runtime.Run;

const loaded = new Map<string, Prepare>();

/** Nodes times steps, from which on a run repays the compilation of its own copy of the solver. */
const LONG_RUN = 1e7;
let copies = 0;

function evaluate(script: string): Prepare {
  const exports = {} as { prepare: Prepare };
  // V8 would share the feedback of equal texts.
  new Function("exports", "require", `${script}\n// ${copies++}`)(exports, () => runtime);
  return exports.prepare;
}

/** V8 builds the arrays of a run into its loops only while `prepare` has been called once, so a long run gets a copy. */
function load(key: string, script: string, { t = 1, x = 1, y = 1 }: runtime.Grid): Prepare {
  if (t * x * y >= LONG_RUN) return evaluate(script);
  if (!loaded.has(key)) loaded.set(key, evaluate(script));
  return loaded.get(key)!;
}

export function runnable(compiled: Compiled, module: Module): Runnable {
  const { key, mesh, parameters } = compiled;
  return {
    ...compiled,
    ...module,
    prepare: (setup) => load(key, module.script, setup.grid)({ mesh, ...setup, parameters }),
  };
}
