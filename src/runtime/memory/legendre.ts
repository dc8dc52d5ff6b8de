import { gaussLegendre } from "../quadrature/gauss.js";

/** From values at the Gauss nodes of [0, 1] to the coefficients of a Legendre series. */
interface Projection {
  readonly nodes: readonly number[];
  /** (2j + 1)·weight·P_j(2·node − 1), a row for each node. */
  readonly matrix: readonly Float64Array[];
}

const known: Projection[] = [];

function project(count: number): Projection {
  const { nodes, weights } = gaussLegendre(count);
  const matrix = nodes.map((node, g) => {
    const row = new Float64Array(count);
    for (let j = 0, previous = 0, legendre = 1; j < count; j++) {
      row[j] = (2 * j + 1) * weights[g] * legendre;
      const next = ((2 * j + 1) * (2 * node - 1) * legendre - j * previous) / (j + 1);
      previous = legendre;
      legendre = next;
    }
    return row;
  });
  return { nodes, matrix };
}

export function legendreProjection(count: number): Projection {
  return (known[count] ??= project(count));
}
