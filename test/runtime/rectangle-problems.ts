// Random problems on rectangles, and their comparison with the plain solver.
import fc from "fast-check";
import { box } from "../../src/runtime/domain.js";
import { centred, polynomial, type Generating } from "../../src/runtime/generating/index.js";
import { axisOperator, closure, linearSystem } from "../../src/runtime/linear/index.js";
import type { Factor, Known, LinearProblem, Side, Source, Term } from "../../src/runtime/linear/index.js";
import { rectangleSystem } from "../../src/runtime/linear/rectangle/index.js";
import { randomNumbers, relativeError } from "./linear-reference.js";

export type Ends = "value" | "flux" | "mixed" | "periodic";

const grunwald = (order: number) =>
  polynomial([1, -1])
    .power(order)
    .times(polynomial([1], -1));

/** All but `mass` and `slope` damp. */
export const weights = {
  mass: polynomial([1 / 12, 10 / 12, 1 / 12], -1),
  slope: polynomial([0.5, 0, -0.5], -1),
  second: polynomial([1, -2, 1], -1),
  fourth: polynomial([-1, 16, -30, 16, -1], -2).times(1 / 12),
  sixth: polynomial([2, -27, 270, -490, 270, -27, 2], -3).times(1 / 180),
  riesz: centred(1.5).times(-1),
  lowRiesz: centred(0.6).times(-1),
  twoSided: grunwald(1.7).plus(grunwald(1.7).mirror().times(0.4)),
  oneSided: grunwald(1.2),
};
export type Stencil = keyof typeof weights;

export interface AxisShape {
  intervals: number;
  ends: Ends;
  stencil: Stencil;
}

export function axisShape(stencils: Stencil[], ends: Ends[], min = 2, max = 13): fc.Arbitrary<AxisShape> {
  return fc.record({
    intervals: fc.integer({ min, max }),
    ends: fc.constantFrom(...ends),
    stencil: fc.constantFrom(...stencils),
  });
}

export const denseAxis = axisShape(["riesz", "twoSided", "oneSided"], ["value"], 10, 15);
const bandedAxis = fc.oneof(
  axisShape(["second"], ["value", "periodic"]),
  axisShape(["second", "fourth", "sixth"], ["value", "flux", "mixed", "periodic"], 9, 14),
);
export const anyAxis = fc.oneof(denseAxis, bandedAxis);

function sides(ends: Ends): [Side, Side] {
  if (ends === "value" || ends === "periodic") return [{ kind: ends }, { kind: ends }];
  return [
    ends === "flux" ? { kind: "flux", slope: -1, value: 0.5 } : { kind: "value" },
    { kind: "flux", slope: 1, value: 0.5 },
  ];
}

export function rectangle(shapes: Omit<AxisShape, "stencil">[], seed: number) {
  const domain = box(
    ...shapes.map(({ intervals, ends }) => ({ from: 0, to: 1, intervals, periodic: ends === "periodic" })),
  );
  const random = randomNumbers(seed);
  const close = (ends = shapes.map((shape) => shape.ends)) => closure(domain, ends.map(sides), 4);
  const operator = (axis: number, stencil: Stencil | Generating) =>
    axisOperator(domain, axis, typeof stencil === "string" ? weights[stencil] : stencil, {
      outside: "extrapolate",
      ends: "zero",
      points: stencil === "sixth" ? 8 : 6,
      plain: false,
    });
  const known = (traits: Omit<Known, "values"> = {}): Known => ({ values: random.array(domain.size), ...traits });
  return { domain, random, close, operator, known };
}

export function term(scale: number, factors: Factor[], row = 0, column = 0): Term {
  return { row, column, scale, factors };
}

export function source(scale: number, factors: Factor[], known: Known, row = 0): Source {
  return { row, scale, factors, known };
}

interface Run {
  steps?: number;
  /** Changes the terms before a step; the systems are then updated. */
  change?: (step: number) => void;
  /** The boundary holds zeros, in the data and in the knowns. */
  zeroEdges?: boolean;
}

/** Steps both solvers, with new knowns, data and source scales each time; gives the worst error and the methods. */
export function compare(
  given: Omit<LinearProblem, "plain" | "varying"> & { varying?: boolean },
  seed: number,
  { steps = 3, change, zeroEdges }: Run = {},
) {
  const problem = { varying: change !== undefined, ...given, plain: false };
  const { domain, closures, sources } = problem;
  const systems = [rectangleSystem(problem)!, linearSystem({ ...problem, plain: true })];
  const random = randomNumbers(seed + 1);
  const field = () => {
    const values = random.array(domain.size);
    if (zeroEdges) for (const node of domain.boundary) values[node] = 0;
    return values;
  };
  const knowns = [...new Set(sources.map(({ known }) => known))];
  const levels = Array.from({ length: 8 }, field);
  const methods: string[] = [];
  let error = 0;
  for (let step = 0; step < steps; step++) {
    if (step > 0) change?.(step);
    if (step === 0 || change) for (const system of systems) system.update();
    for (const known of knowns) if (!known.fixed) known.values = known.lag ? levels[known.lag - 1] : field();
    for (const item of sources) if (item.known.fixed) item.scale = step === 1 ? 0 : random.next();
    const data = closures.map(field);
    for (const values of data) for (const node of domain.interior) values[node] = NaN;
    const [fast, plain] = systems.map((system) => {
      const unknowns = data.map((values) => values.slice());
      system.solve(unknowns);
      return unknowns;
    });
    error = Math.max(error, ...fast.map((values, c) => relativeError(values, plain[c])));
    levels.unshift(fast[0]);
    methods.push(systems[0].method);
  }
  return { error, methods, method: methods[0] };
}
