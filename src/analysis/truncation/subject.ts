import { add, binomial, call, mul, pow, sub, sum } from "../../algebra/build.js";
import type { Values } from "../../algebra/evaluate.js";
import type { AxisName, Call, Expr, Sym } from "../../algebra/expr.js";
import { AlgebraError } from "../../algebra/errors.js";
import { AXIS, findCalls, has, HT, isCall, N, num, ONE, STEP, sym, T, wholeValue, ZERO } from "../../algebra/expr.js";
import { expand, replace, rewriter, substitute } from "../../algebra/rewrite.js";
import { allEquations, type Form } from "../../lower/form.js";
import { Calculus } from "./jets.js";

const ROOT = sym("%root");

/** A discrete form, ready to be expanded: what varies without a limit as the steps shrink has become a bounded symbol. */
export class Subject {
  readonly axes: readonly AxisName[];
  readonly steps: readonly Sym[];
  readonly calculus: Calculus;
  /** What each bounded symbol stands for, where it has a formula. */
  readonly meanings = new Map<Sym, Expr>();
  readonly prepared: (e: Expr) => Expr;
  private readonly bounded = new Map<Expr, Sym>();

  /** `fixed` are the parameters whose values are put in. Degrees are compared at the first of the points. */
  constructor(
    readonly form: Form,
    fixed: ReadonlyMap<Sym, Expr>,
    readonly points: readonly Values[],
  ) {
    this.axes = ["t", ...(form.problem.mesh ? [] : form.problem.axes)];
    this.steps = this.axes.map((axis) => STEP[axis]);
    const all = [...form.equations, ...allEquations(form)];
    const isTwoSided = (axis: AxisName): boolean =>
      findCalls(all, "riesz", "stiffness", "space").some(
        (e) => e.args[1] === AXIS[axis] && (e.name !== "space" || findCalls(e.args[2], "abs").length > 0),
      );
    this.calculus = new Calculus(new Set(form.problem.axes.filter(isTwoSided)));
    const bound = rewriter((e, recurse) => {
      const [first] = e.args;
      if (isCall(e, "meshTime")) return this.timeOf(sub(recurse(first), N));
      if (isCall(e, "meshStep")) return sub(this.timeOf(sub(first, N)), this.timeOf(sub(first, add(N, ONE))));
      if (isCall(e, "interpolantLead")) return call(e.name, ZERO, ...e.args.slice(1).map(recurse));
      if (!has(e, ...this.steps) || has(e, N)) return undefined;
      if (isCall(e, "min") || isCall(e, "max")) return this.unclamped(e);
      if (isCall(e, "floor")) return sub(recurse(first), this.symbolFor(call("fraction", first), "theta"));
      if (isCall(e, "ceil")) return add(recurse(first), this.symbolFor(e, "theta"));
      if (!isCall(e, "root")) return undefined;
      const symbol = this.symbolFor(
        call("root of", replace(first, e.args[1] as Sym, ROOT), ...e.args.slice(2)),
        "sigma",
      );
      this.meanings.set(symbol, substitute(e, fixed));
      return symbol;
    });
    this.prepared = (e) => substitute(bound(e), fixed);
  }

  /** A place near an interior node is within its range, so holding it there changes nothing. */
  private unclamped({ name, args }: Call): Expr | undefined {
    const { axes, ranges } = this.form.problem;
    for (const axis of axes) {
      const places = args.filter((arg) => arg !== ranges[axis]?.[name === "min" ? 1 : 0]);
      if (places.length === 1 && replace(places[0], STEP[axis], ZERO) === AXIS[axis]) return places[0];
    }
    return undefined;
  }

  /** A symbol for something that stays between fixed bounds, such as the place of a lag between two levels. */
  symbolFor(key: Expr, name: string): Sym {
    if (!this.bounded.has(key)) {
      const taken = new Set([
        ...this.form.problem.parameters.keys(),
        ...this.form.problem.fields,
        ...this.bounded.values(),
      ]);
      let symbol = sym(name);
      for (let k = 2; taken.has(symbol); k++) symbol = sym(name + k);
      this.bounded.set(key, symbol);
    }
    return this.bounded.get(key)!;
  }

  /** The time of level n + offset. On a smooth uneven mesh the k-th backward difference of t is kappa_k·ht^k. */
  timeOf(offset: Expr): Expr {
    const even = add(T, expand(mul(offset, HT)));
    if (!this.form.time.mesh) return even;
    const back = wholeValue(offset);
    if (offset.kind !== "number") throw new AlgebraError("it reads an uneven mesh at a distance that is not fixed");
    const orders = Array.from({ length: back !== undefined && back <= 0 ? -back : 6 }, (_, k) => k + 1).slice(1);
    const difference = (k: number): Expr => mul(this.symbolFor(call("difference", num(k)), `kappa${k}`), pow(HT, k));
    return add(even, sum(orders.map((k) => mul(binomial(add(offset, num(k - 1)), k), difference(k)))));
  }
}
