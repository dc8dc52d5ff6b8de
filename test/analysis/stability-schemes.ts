import { stability } from "../../src/analysis/stability/index.js";
import { loadProblem, loadScheme } from "../../src/api/input.js";
import type { Input, Stability } from "../../src/api/types.js";
import type { Form } from "../../src/lower/form.js";
import { genericProblem } from "../../src/lower/generic-problem.js";
import { lower } from "../../src/lower/lower.js";

type Keys = Readonly<Record<string, unknown>>;
type Equations = string | readonly string[];

const SECOND = "(z - 2 + 1/z)/h^2";
const FIRST = "(1/z - z)/(2*h)";

/** A scheme with the centred differences Dx, Dxx, Dy and Dyy on the axes that it has. `t` holds its time operators. */
export function declared(pattern: Equations, step: Equations, { t, ...keys }: Keys = {}): Keys {
  const operators = {
    ...(String(pattern).includes("dx") && { x: { Dx: FIRST, Dxx: SECOND } }),
    ...(String(pattern).includes("dy") && { y: { Dy: FIRST, Dyy: SECOND } }),
    ...(t !== undefined && { t }),
  };
  return { scheme: "trial", for: pattern, step, ...(Object.keys(operators).length > 0 && { operators }), ...keys };
}

export function onClass(input: Input): Stability {
  const scheme = loadScheme(input);
  const { problem, free, points } = genericProblem(scheme);
  return stability(lower(problem, scheme), { free, points });
}

/** The scheme on the unit interval or square. */
export function formOf(scheme: Input, equation: Equations, keys: Keys = {}): Form {
  const domain = { x: [0, 1], t: [0, 1], ...(String(equation).includes("dy") && { y: [0, 1] }) };
  const problem = { equation, domain, initial: "sin(pi*x)", velocity: 0, boundary: 0, ...keys };
  return lower(loadProblem(problem), loadScheme(scheme));
}

/** Numbers in [0, 1), the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
