/** Evaluation in 50 digits, for results in which a double would lose some of its own to cancellation. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { BigNumber } from "mathjs";
import { bernoulli } from "./build.js";
import { evaluate } from "./evaluate.js";
import type { Call, Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { memoised, PI, ZERO } from "./expr.js";
import { FUNCTIONS } from "./functions.js";

export type { BigNumber };
export type PreciseValues = ReadonlyMap<string, BigNumber>;

const DIGITS = 50;
/** The asymptotic series start at this argument and have this many terms, which leaves an error below 1e-44. */
const FAR = 40;
const TERMS = 18;

type BigNumberClass = new (value: string | number) => BigNumber;
let loaded: BigNumberClass | undefined;

/** The entry point of mathjs builds every function, which takes seconds, so its one factory is read from its file. */
function load(): BigNumberClass {
  const require = createRequire(import.meta.url);
  const file = join(dirname(require.resolve("mathjs")), "type/bignumber/BigNumber.js");
  const factories = require(file) as { createBigNumberClass(dependencies: object): BigNumberClass };
  return factories.createBigNumberClass({ config: { precision: DIGITS } });
}

export const big = (value: string | number): BigNumber => new (loaded ??= load())(value);

let knownPi: BigNumber | undefined;
const pi = (): BigNumber => (knownPi ??= big(-1).acos());
const evenBernoulli: BigNumber[] = [];
const bernoulliAt = (j: number): BigNumber => (evenBernoulli[j] ??= preciseValue(bernoulli(2 * j, ZERO)));

/** Stirling's series, after Γ(x) = Γ(x + 1)/x has moved the argument far out. */
function gamma(x: BigNumber): BigNumber {
  let [far, divisor] = [x, big(1)];
  for (; far.lt(FAR); far = far.plus(1)) divisor = divisor.times(far);
  let logarithm = far.minus(0.5).times(far.ln()).minus(far);
  for (let j = 1; j <= TERMS; j++)
    logarithm = logarithm.plus(bernoulliAt(j).div(far.pow(2 * j - 1).times(2 * j * (2 * j - 1))));
  return logarithm.exp().times(pi().times(2).sqrt()).div(divisor);
}

/** Σ (k + a)^(−s) by the Euler-Maclaurin formula. It cancels for s far below 0, where ζ(s) is reflected instead. */
function zeta(s: BigNumber, a: BigNumber = big(1)): BigNumber {
  if (a.eq(1) && s.lt(-4)) {
    const reflected = s.neg().plus(1);
    const sine = s.div(2).isInteger() ? big(0) : pi().times(s).div(2).sin();
    return pi().times(2).pow(s).div(pi()).times(sine).times(gamma(reflected)).times(zeta(reflected));
  }
  const far = a.plus(FAR);
  const last = far.pow(s.neg());
  let total = last.times(far.div(s.minus(1)).plus(0.5));
  for (let k = 0; k < FAR; k++) total = total.plus(a.plus(k).pow(s.neg()));
  for (let j = 1, term = last.times(s).div(far).div(2); j <= TERMS; j++) {
    total = total.plus(term.times(bernoulliAt(j)));
    term = term.times(s.plus(2 * j - 1).times(s.plus(2 * j))).div(far.pow(2).times((2 * j + 1) * (2 * j + 2)));
  }
  return total;
}

/** The secant method, from the root in double precision. */
function polishedRoot(e: Call, values: PreciseValues): BigNumber {
  const f = (x: BigNumber): BigNumber => preciseValue(e.args[0], new Map([...values, [(e.args[1] as Sym).name, x]]));
  let x = big(evaluate(e, inDoubles(values)));
  let before = x.plus(1e-14);
  for (let step = 0; step < 5 && x.minus(before).abs().gt(1e-40); step++)
    [before, x] = [
      x,
      x.minus(
        f(x)
          .times(x.minus(before))
          .div(f(x).minus(f(before))),
      ),
    ];
  return x;
}

const inDoubles = (values: PreciseValues): Map<string, number> =>
  new Map([...values].map(([name, value]) => [name, value.toNumber()]));

const ELEMENTARY = ["sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "exp", "abs"] as const;
/** The series above are used for arguments up to this size. */
const LARGEST = 1000;

/** A function with no rule here, such as erf or a comparison, is evaluated in double precision. */
export function preciseValue(root: Expr, values: PreciseValues = new Map()): BigNumber {
  const called = (e: Call): BigNumber => {
    if (e.name === "root") return polishedRoot(e, values);
    if (e.name === "if") return value(e.args[value(e.args[0]).isZero() ? 2 : 1]);
    if (!FUNCTIONS.has(e.name)) return big(evaluate(e, inDoubles(values)));
    const [x, second] = e.args.map(value);
    const elementary = ELEMENTARY.find((name) => name === e.name);
    if (elementary) return x[elementary]();
    if (e.name === "log") return x.ln();
    if (e.name === "gamma" && x.abs().lt(LARGEST)) return gamma(x);
    if (e.name === "zeta" && x.abs().lt(LARGEST)) return zeta(x, second);
    return big(evaluate(e, inDoubles(values)));
  };
  const value: (e: Expr) => BigNumber = memoised((e) => {
    if (e.kind === "number") return big(String(e.value.s * e.value.n)).div(String(e.value.d));
    if (e.kind === "call") return called(e);
    if (e.kind === "symbol") {
      if (e !== PI && !values.has(e.name)) throw new AlgebraError(`${e.name.replace(/^[%$]/, "")} has no value`);
      return e === PI ? pi() : values.get(e.name)!;
    }
    const parts = e.args.map(value);
    if (e.kind === "power") return parts[0].pow(parts[1]);
    return parts.reduce((a, b) => (e.kind === "sum" ? a.plus(b) : a.times(b)));
  });
  return value(root);
}

/** The double nearest to a constant, or nothing if the expression holds a name. */
export function constantValue(e: Expr): number | undefined {
  if ([...e.symbols].some((name) => name !== PI.name)) return undefined;
  return e.kind === "number" ? evaluate(e) : preciseValue(e).toNumber();
}
