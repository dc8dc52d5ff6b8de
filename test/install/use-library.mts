// Compiled and run beside an installed copy of the package, by scripts/check-install.mjs.
import { InputError, list, mittagLeffler, solve, type SolveResult } from "schemesmith";
import * as runtime from "schemesmith/runtime";

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`expected that ${what}`);
}

check(runtime.mittagLeffler === mittagLeffler, "the library and generated solvers share one runtime");
check(Math.abs(mittagLeffler(-1, 1) - Math.exp(-1)) < 1e-14, "E(-1) is exp(-1) at order 1");

const result: SolveResult = await solve("subdiffusion.yaml", { scheme: "l1-compact", grid: { x: 16, t: 200 } });
check(result.errors !== undefined && result.errors.max < 1e-4, "the solution is near the exact one");

// @ts-expect-error A problem is a path or an object. This fails to compile if the types have decayed to `any`.
const refusal: unknown = await list({ problem: 3 }).catch((error: unknown) => error);
check(refusal instanceof InputError, "a wrong problem gives an InputError");
