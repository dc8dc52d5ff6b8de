import { add, call, div, mul, neg, rebuild, sub, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import {
  axisOf,
  findCalls,
  has,
  HT,
  isCall,
  MINUS_ONE,
  N,
  ONE,
  sym,
  T,
  toDouble,
  X,
  Y,
  ZERO,
} from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { expand, replace, rewrite, splitFactors, substitute } from "../algebra/rewrite.js";
import { Block, Extent } from "./builder.js";
import type { Context } from "./context.js";
import { applied, factorFor, isMap, operandExtent, withoutOperand } from "./operators.js";
import { entry, instance, lambda, member, method, perform, runtime } from "./program.js";
import { fewest, separated } from "./separate.js";
import { threePoints, weightsOf } from "./weights.js";

/** A lag in steps as a variable, checked at set-up to be whole. */
export function lagOf(shift: Expr, { builder, times }: Context): Expr {
  if (shift.kind === "number") return neg(shift);
  const lag = expand(neg(shift));
  if (!builder.isFixed(lag))
    return runtime("wholeLag", lag, lag, "of a level that the step reads", member(times, "steps"));
  const fixed = sum((lag.kind === "sum" ? lag.args : [lag]).filter((term) => !has(term, HT)));
  return builder.define("lag", runtime("wholeLag", lag, fixed, format(lag), member(times, "steps")));
}

/** a·t + b·ht + … with the time of level n + b/a, which is exact at the start and needs no subtraction. */
function withMeshTime(e: Expr, { form }: Context): Expr | undefined {
  const slopeIn = (symbol: Sym): [Expr, Expr[]] => {
    const terms = e.args.filter((term) => has(term, symbol) && !has(div(term, symbol), T, HT, N, X, Y));
    return [sum(terms.map((term) => div(term, symbol))), terms];
  };
  const [[a, ofTime], [b, ofStep]] = [slopeIn(T), slopeIn(HT)];
  if (a.kind !== "number" || a === ZERO || b === ZERO) return undefined;
  const offset = div(b, a);
  if (form.time.mesh && !(offset.kind === "number" && toDouble(offset) >= -1 && toDouble(offset) <= 0))
    return undefined;
  const others = e.args.filter((term) => !ofTime.includes(term) && !ofStep.includes(term));
  return add(mul(a, call("meshTime", add(N, offset))), ...others);
}

function pastReader({ builder, form, times }: Context): Sym {
  const { nodes, past } = form.time;
  return builder.define(
    "past",
    instance("Past", { times, nodes, degree: past.degree, exactHistory: past.exactHistory }),
  );
}

/** A new array that `write` fills, once in the block where its inputs change. */
function written(key: Expr, hint: string, context: Context, write: (array: Sym, block: Block) => void): Sym {
  const { builder, geometry } = context;
  const block = builder.blockOf(key);
  return builder.once(key, block, () => {
    const array = geometry.allocate(hint, builder.extentOf(key) || Extent.Nodes, block);
    write(array, block);
    return array;
  });
}

/** A linear map of an operand. Where that separates, the map is applied at set-up to its fixed parts. */
function mapped(map: Expr, operand: Expr, context: Context): Expr {
  const { builder, geometry, loops, form } = context;
  const parts = builder.isFixed(operand) ? undefined : separated(operand, context);
  if (parts) return sum(fewest([...parts], builder).map(([a, b]) => mul(a, mapped(map, b, context))));
  if (operand === ZERO) return ZERO;
  if (isCall(map, "average")) {
    const place = [sym("%x#average"), sym("%y#average")];
    const value = lambda(
      place.slice(0, form.problem.axes.length),
      substitute(operand, [
        [X, place[0]],
        [Y, place[1]],
      ]),
    );
    return written(applied(map, operand), "averaged", context, (array, block) =>
      block.add(perform(runtime("cellAverages", geometry.domain, map.args[1], value, array))),
    );
  }
  const factor = factorFor(map, context);
  const input = loops.array(operand, operandExtent(map));
  return written(
    applied(map, input),
    `${builder.hints.get(factor)}_${builder.hints.get(input)}`,
    context,
    (array, block) => block.add(perform(method(factor, "apply", input, array))),
  );
}

/** A three-point stencil written out, with equal weights taken together. */
function inlined(e: Expr, stencil: readonly [Expr, Expr][], context: Context): Expr {
  const { builder, loops, geometry, form } = context;
  const [scale, operand] = splitFactors(pointwise(e.args[0], context), (factor) => !builder.isScalar(factor));
  const input = loops.array(operand, Extent.Nodes);
  const stride = geometry.strideOf(form.problem.axes.indexOf(axisOf(e.args[1]) as "x"));
  const at = (offset: Expr): Expr => (offset === ZERO ? input : call("neighbour", input, mul(offset, stride)));
  const weights = new Set(stencil.map(([, weight]) => weight));
  return sum(
    [...weights].map((weight) =>
      mul(mul(scale, weight), sum(stencil.filter(([, own]) => own === weight).map(([offset]) => at(offset)))),
    ),
  );
}

/** sumOver(body, k, from, to) or quadrature(body, s, from, to, part, origin, rate), as a loop that adds up the body. */
function accumulated(e: Expr, context: Context): Expr {
  const { builder, geometry, loops, form, times } = context;
  const [body, variable, ...others] = e.args;
  const [from, to] = others.slice(0, 2).map((limit) => loops.scalar(pointwise(limit, context)));
  if (!builder.isScalar(add(from, to)))
    throw new AlgebraError("the limits of a sum or an integral over the past may depend on t only");
  const outer = builder.blockOf(e);
  const inner = new Block(outer);
  const index = builder.fresh(isCall(e, "sumOver") ? plainName((variable as Sym).name) : "q", inner);
  let [place, weight, range]: [Expr, Expr, Expr[]] = [index, ONE, [from, add(to, ONE)]];
  if (isCall(e, "quadrature")) {
    const { integrals } = form.time;
    const rule = integrals.kind === "gauss" ? integrals.points : integrals.kind;
    const panels = builder.create("panels", instance("Panels", times, rule, others[2]));
    const line = others.slice(3).map((term) => loops.scalar(pointwise(term, context)));
    outer.add(perform(method(panels, "layOut", N, from, to, ...line)));
    [place, weight] = ["nodes", "weights"].map((key) =>
      builder.define(key.slice(0, -1), entry(member(panels, key), index), inner),
    );
    range = [ZERO, member(panels, "count")];
  }
  const term = mul(weight, pointwise(replace(body, variable as Sym, place), context));
  const isScalar = builder.isScalar(term);
  const total = builder.create(
    "total",
    runtime("zeros", isScalar ? 1 : geometry.size),
    builder.setup,
    isScalar ? Extent.Scalar : Extent.Nodes,
  );
  builder.bind(total, outer, builder.extentOf(total));
  if (isScalar) inner.add({ kind: "add", target: entry(total, 0), value: loops.scalar(term) });
  else loops.fill(total, term, geometry.whole(Extent.Nodes), inner, "add");
  outer.add(perform(method(total, "fill", 0)), {
    kind: "loop",
    index,
    from: range[0],
    end: range[1],
    body: inner.statements,
  });
  return isScalar ? builder.create("total", entry(total, 0), outer) : total;
}

/**
 * Reads the levels, applies the operators and adds up the sums of an expression, so that what is left is pointwise.
 * Where only the interior nodes are wanted, three-point stencils are written out in place.
 */
export function pointwise(e: Expr, context: Context, isInterior = false): Expr {
  const { builder, loops, levels, times } = context;
  const whole = (part: Expr): Expr => pointwise(part, context);
  return rewrite(e, (part, recurse) => {
    if (part.kind === "sum" && has(part, T) && has(part, HT)) {
      const retimed = withMeshTime(part, context);
      return retimed && recurse(retimed);
    }
    if (part.kind !== "call") return undefined;
    const [first, second, third, fourth] = part.args;
    const stencil = isInterior && isCall(part, "space") && !builder.isFixed(part) ? threePoints(third) : undefined;
    if (stencil) return inlined(part, stencil, context);
    if (isMap(part) || part.name === "average") return mapped(withoutOperand(part), whole(first), context);
    switch (part.name) {
      case "meshTime":
      case "meshStep":
        return method(times, part.name === "meshTime" ? "at" : "step", recurse(first));
      case "level": {
        const value = method(levels.get(first)!, "at", sub(N, lagOf(whole(second), context)));
        const hint = plainName((first as Sym).name) + (second === MINUS_ONE ? "Last" : "Back");
        return builder.define(hint, value, builder.blockOf(value), Extent.Nodes);
      }
      case "pastShare":
        return method(pastReader(context), "share", N, recurse(first), second, third);
      case "pastKnown":
        return written(part, `${plainName((first as Sym).name)}Past`, context, (array, block) => {
          const time = loops.scalar(whole(second));
          block.add(
            perform(method(pastReader(context), "read", levels.get(first)!, N, time, third, fourth === ONE, array)),
          );
        });
      case "coefficient":
        return method(weightsOf(recurse(first), second as Sym), "coefficient", recurse(third));
      case "sumOver":
      case "quadrature": {
        const isPure =
          part.name === "sumOver" &&
          !has(part, ...(levels.keys() as Iterable<Sym>)) &&
          findCalls(part, "space", "load").length === 0;
        if (isPure) return rebuild(part, part.args.map(whole));
        return builder.once(part, builder.blockOf(part), () => accumulated(part, context) as Sym);
      }
    }
    return undefined;
  });
}
