import { add, call, mul, sub, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { findCalls, isCall, N, num, ONE, ZERO } from "../algebra/expr.js";
import { weightAtZero } from "../algebra/generating.js";
import { allEquations, interpolationOf, termsOfInterpolant } from "../lower/form.js";
import { Extent } from "./builder.js";
import type { Context } from "./context.js";
import { entry, member, method, option, perform, runtime, type Statement } from "./program.js";
import { weightsOf } from "./weights.js";

/** The runtime's objects for the sums over the past, by their calls in the discrete form. */
export class Memories {
  /** Outer sums come first, since an operand may read the tail of an inner one. */
  readonly convolutions = new Map<Expr, Sym>();
  readonly interpolants = new Map<Expr, Sym>();
  /** By interpolation and terms: an interpolant whose leading weights can be read. */
  private readonly leads = new Map<Expr, Sym>();

  constructor(private readonly context: Context) {
    const { builder, geometry, form, times, methods } = context;
    const equations = allEquations(form);
    for (const e of findCalls(equations, "memory").reverse()) {
      const [, generating, first] = e.args;
      const steps = sub(member(times, "steps"), first);
      const options = { weights: weightsOf(generating), size: geometry.size, steps, plain: option("plain") };
      this.convolutions.set(e, builder.create(form.names.get(generating) ?? "memory", runtime("convolution", options)));
    }
    for (const e of findCalls(equations, "interpolant")) {
      if (findCalls(e.args[0], "interpolant", "memory").length > 0)
        throw new AlgebraError(
          "an interpolant operator cannot act on another sum over the past; declare an unknown for the inner one",
        );
      this.interpolants.set(e, this.interpolant(e.args[2], e.args[3], geometry.size));
    }
    for (const {
      args: [at, interpolation, terms],
    } of findCalls(equations, "interpolantLead")) {
      if (at !== N) throw new AlgebraError("lead(…) is taken at the newest level only");
      if (!this.leads.has(call("lead", interpolation, terms))) this.interpolant(interpolation, terms, ONE);
    }
    for (const object of [...this.convolutions.values(), ...this.interpolants.values()])
      methods.push({ label: "memory", kind: "a sum over all earlier levels", choice: member(object, "method") });
  }

  /** What must precede step n. */
  prepare(): Statement[] {
    return [...new Set([...this.interpolants.values(), ...this.leads.values()])].map((object) =>
      perform(method(object, "prepare", N)),
    );
  }

  /** A sum at one stage, as what is known plus multiples of its operand at the stages of the newest level. */
  split(e: Expr, stage: number, operandAt: (stage: number) => Expr): Expr {
    const { builder, form } = this.context;
    const block = builder.blockOf(N);
    const { nodes } = form.time;
    if (isCall(e, "memory")) {
      const lead = weightAtZero(e.args[1]);
      const tail = builder.define("tail", member(this.convolutions.get(e)!, "tail"), block, Extent.Nodes);
      return lead === ZERO ? tail : add(mul(lead, operandAt(stage)), tail);
    }
    const object = this.interpolants.get(e) ?? this.leads.get(call("lead", ...e.args.slice(1)))!;
    const lead = (r: number): Expr => {
      const weight = builder.define("lead", entry(member(object, "lead"), num(stage * nodes.length + r)), block);
      this.context.leadWeights.add(weight);
      return weight;
    };
    if (isCall(e, "interpolantLead")) return lead(stage);
    const known = builder.define("known", entry(member(object, "known"), stage), block, Extent.Nodes);
    return sum([known, ...nodes.map((_, r) => mul(lead(r), operandAt(r)))]);
  }

  private interpolant(interpolation: Expr, weights: Expr, size: Expr): Sym {
    const { builder, form, times } = this.context;
    const { nodes, isBlock } = form.time;
    const { through, offset, at, power, memory } = interpolationOf(interpolation);
    const terms = termsOfInterpolant(weights);
    const options = {
      mesh: times,
      size,
      terms,
      nodes,
      through,
      at: isBlock ? nodes : [at],
      offset,
      power,
      memory,
      plain: option("plain"),
    };
    const object = builder.create(form.names.get(weights) ?? "memory", runtime("interpolant", options));
    this.leads.set(call("lead", interpolation, weights), object);
    return object;
  }
}
