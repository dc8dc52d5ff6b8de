import { add, call, div, mul, pow, sub } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { AXIS, HALF, has, num, ONE, PI, STEP, Z, ZERO } from "../algebra/expr.js";
import { mirrored } from "../algebra/generating.js";
import type { SpaceAxis } from "../language/problem.js";
import { ABSENT } from "./bindings.js";
import { space } from "./form.js";
import type { Translation } from "./translation.js";

/** The hat functions' mass, and their stiffness for −riesz, as generating functions. */
function hatStencil(axis: SpaceAxis, order?: Expr): Expr {
  const h = STEP[axis];
  if (!order) return mul(h, div(add(Z, num(4), div(ONE, Z)), num(6)));
  const oneSide = mul(pow(sub(ONE, Z), 4), pow(Z, -2), call("polylog", sub(order, num(3)), Z));
  const scale = div(
    pow(h, sub(ONE, order)),
    mul(num(2), call("cos", mul(HALF, PI, order)), call("gamma", sub(num(4), order))),
  );
  return mul(scale, add(oneSide, mirrored(oneSide)));
}

/** The mass, or with an axis the stiffness: a matrix on triangles, and a stencil along each axis on a grid. */
export function elementOperator({ problem, names }: Translation, operand: Expr, axis?: Expr, order?: Expr): Expr {
  if (problem.mesh)
    return operand === ZERO ? ZERO : axis ? call("stiffness", operand, axis, order!) : call("mass", operand);
  const along = (inner: Expr, own: SpaceAxis): Expr => {
    const generating = hatStencil(own, AXIS[own] === axis ? order : undefined);
    names.set(generating, `${AXIS[own] === axis ? "stiffness" : "mass"}${own.toUpperCase()}`);
    return has(generating, ABSENT) ? ZERO : space(inner, AXIS[own], { generating, outside: "zero", ends: "zero" });
  };
  return problem.axes.reduceRight(along, operand);
}
