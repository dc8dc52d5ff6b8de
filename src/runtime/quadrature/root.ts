import { RunError, SetupError } from "../errors.js";

const ROUNDING = 1e-13;

/** Whether f at `end` is no larger than what a change of `end` within rounding does to it. */
function isRootWithinRounding(f: (x: number) => number, end: number, other: number): boolean {
  const nudge = ROUNDING * (Math.max(Math.abs(end), Math.abs(other)) || 1);
  const value = f(end);
  if (end === other && Math.abs(value) <= ROUNDING) return true;
  return Number.isFinite(value) && [end - nudge, end + nudge].some((x) => Math.abs(f(x) - value) >= Math.abs(value));
}

/** A root of f between `from` and `to`, to the last bit. It may lie at an end, or within rounding beyond one. */
export function findRoot(f: (x: number) => number, from: number, to: number): number {
  if (!Number.isFinite(to - from)) throw new SetupError(`a root needs finite limits, not ${from} and ${to}`, "root");
  let [a, b, atA, atB] = [from, to, f(from), f(to)];
  if (atA === 0) return a;
  if (atB === 0) return b;
  if (Math.sign(atA) !== -Math.sign(atB)) {
    if (isRootWithinRounding(f, a, b)) return a;
    if (isRootWithinRounding(f, b, a)) return b;
    throw new SetupError(
      `a root needs a change of sign between ${from} and ${to}, but the values there are ${atA} and ${atB}`,
      "root",
    );
  }
  const sizeAtEnds = Math.max(...[atA, atB].map((value) => (Number.isFinite(value) ? Math.abs(value) : 1)));
  for (;;) {
    const middle = Math.sign(a) * Math.sign(b) < 0 ? 0 : a + (b - a) / 2;
    if (middle === a || middle === b) break;
    const value = f(middle);
    if (value === 0) return middle;
    if (Number.isNaN(value)) throw new RunError(`the function whose root is sought has no value at ${middle}`);
    if (value > 0 === atA > 0) [a, atA] = [middle, value];
    else [b, atB] = [middle, value];
  }
  const [root, residual] = Math.abs(atA) <= Math.abs(atB) ? [a, atA] : [b, atB];
  if (
    Math.abs(residual) > 1e-3 * sizeAtEnds &&
    ![from, to].some((end) => Math.abs(root - end) <= 1e4 * Math.abs(b - a))
  ) {
    throw new RunError(`the sign changes at ${root} by a jump or a pole, not at a root`);
  }
  return root;
}
