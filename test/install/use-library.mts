// Compiled and run beside an installed copy of the package, by scripts/check-install.mjs.
import { InputError, list, mittagLeffler } from "schemesmith";

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`expected that ${what}`);
}

check(Math.abs(mittagLeffler(-1, 1) - Math.exp(-1)) < 1e-14, "E(-1) is exp(-1) at order 1");

// @ts-expect-error A problem is a path or an object. This fails to compile if the types have decayed to `any`.
const refusal: unknown = await list({ problem: 3 }).catch((error: unknown) => error);
check(refusal instanceof InputError, "a wrong problem gives an InputError");
