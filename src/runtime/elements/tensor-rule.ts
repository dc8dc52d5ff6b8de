import type { Axis, Domain } from "../domain.js";
import { SetupError } from "../errors.js";
import { gaussLegendre } from "../quadrature/gauss.js";
import { clearBoundary } from "./triangles.js";
import type { Elements } from "./types.js";

const CELL_POINTS = 5;
const END_CELL_POINTS = 24;

/** Each point lies between the nodes `near` and `far`, a `share` of the way from the first. */
interface AxisRule {
  readonly places: Float64Array;
  readonly weights: Float64Array;
  readonly near: Int32Array;
  readonly far: Int32Array;
  readonly share: Float64Array;
}

/** Gauss points in each cell. In an end cell the distance to the end is h s³, which tames a source like x^(−γ). */
function axisRule({ nodes, count, step, periodic }: Axis): AxisRule {
  const points: { place: number; weight: number; near: number; far: number; share: number }[] = [];
  const [plain, fine] = [gaussLegendre(CELL_POINTS), gaussLegendre(END_CELL_POINTS)];
  const addEndCell = (near: number, inwards: number): void => {
    fine.nodes.forEach((s, q) => {
      // On an axis far from the origin, h s³ can be lost in rounding.
      const distance = Math.max(step * s ** 3, Number.EPSILON * Math.abs(nodes[near]));
      const weight = 3 * s * s * step * fine.weights[q];
      points.push({ place: nodes[near] + inwards * distance, weight, near, far: near + inwards, share: s ** 3 });
    });
  };
  if (!periodic) addEndCell(0, 1);
  for (let near = 1; near < count - (periodic ? 1 : 2); near++) {
    const far = near === count - 2 ? 1 : near + 1;
    plain.nodes.forEach((share, q) => {
      points.push({ place: nodes[near] + step * share, weight: step * plain.weights[q], near, far, share });
    });
  }
  if (!periodic) addEndCell(count - 1, -1);
  return {
    places: Float64Array.from(points, (point) => point.place),
    weights: Float64Array.from(points, (point) => point.weight),
    near: Int32Array.from(points, (point) => point.near),
    far: Int32Array.from(points, (point) => point.far),
    share: Float64Array.from(points, (point) => point.share),
  };
}

/** Interpolates one line of nodal values into `atPoints`, from `start` on. */
function interpolateLine(
  { near, far, share }: AxisRule,
  line: Float64Array,
  atPoints: Float64Array,
  start: number,
): void {
  for (let q = 0; q < share.length; q++)
    atPoints[start + q] = line[near[q]] + share[q] * (line[far[q]] - line[near[q]]);
}

/** The transpose of `interpolateLine`, with the weights. */
function integrateLine(rule: AxisRule, atPoints: Float64Array, start: number, line: Float64Array): void {
  const { near, far, share, weights } = rule;
  line.fill(0);
  for (let q = 0; q < share.length; q++) {
    const value = weights[q] * atPoints[start + q];
    line[near[q]] += value * (1 - share[q]);
    line[far[q]] += value * share[q];
  }
}

type Transfer = (input: Float64Array, output: Float64Array) => void;

function assemble(domain: Domain, x: Float64Array, y: Float64Array, spread: Transfer, gather: Transfer): Elements {
  const load: Transfer = (input, output) => {
    gather(input, output);
    clearBoundary(domain, output);
  };
  return {
    size: x.length,
    x,
    y,
    interpolate: { kind: "map", rows: x.length, columns: domain.size, apply: spread },
    load: { kind: "map", rows: domain.size, columns: x.length, apply: load },
  };
}

/** Point (p, q) is stored at p·width + q. Each x point handles one line of y nodes at a time. */
function rectangleElements(domain: Domain, alongX: AxisRule, alongY: AxisRule): Elements {
  const { near, far, share, weights, places } = alongX;
  const width = alongY.places.length;
  const count = domain.axes[1].count;
  const line = new Float64Array(count);
  const [x, y] = [new Float64Array(places.length * width), new Float64Array(places.length * width)];
  places.forEach((place, p) => {
    x.fill(place, p * width, (p + 1) * width);
    y.set(alongY.places, p * width);
  });
  const spread: Transfer = (input, output) => {
    for (let p = 0; p < share.length; p++) {
      const first = near[p] * count;
      const second = far[p] * count;
      for (let j = 0; j < count; j++) line[j] = input[first + j] + share[p] * (input[second + j] - input[first + j]);
      interpolateLine(alongY, line, output, p * width);
    }
  };
  const gather: Transfer = (input, output) => {
    output.fill(0);
    for (let p = 0; p < share.length; p++) {
      integrateLine(alongY, input, p * width, line);
      const first = near[p] * count;
      const second = far[p] * count;
      const toFirst = weights[p] * (1 - share[p]);
      const toSecond = weights[p] * share[p];
      for (let j = 0; j < count; j++) {
        output[first + j] += toFirst * line[j];
        output[second + j] += toSecond * line[j];
      }
    }
  };
  return assemble(domain, x, y, spread, gather);
}

export function tensorElements(domain: Domain): Elements {
  if (domain.axes.length === 0) throw new SetupError("finite elements need a range in x, or a `mesh`");
  const [alongX, alongY] = domain.axes.map(axisRule);
  if (alongY) return rectangleElements(domain, alongX, alongY);
  return assemble(
    domain,
    alongX.places,
    new Float64Array(0),
    (input, output) => interpolateLine(alongX, input, output, 0),
    (input, output) => integrateLine(alongX, input, 0, output),
  );
}
