import type { Domain } from "../domain.js";
import type { Diagonal, Factor, Term } from "../linear/types.js";
import { elements } from "./quadrature.js";
import { RieszStiffness } from "./riesz-stiffness.js";
import { SparseMatrix } from "./sparse.js";
import { weightedMassEntries } from "./triangle-rule.js";
import { meshOf } from "./triangles.js";
import type { EntryVisitor } from "./types.js";

/** Lists the present entries of a matrix. It may leave out those below `cutoff` times their diagonal. */
export type EntryLister = (visit: EntryVisitor, cutoff: number) => void;

function isDiagonal(factor: Factor): factor is Diagonal {
  return factor.kind === "diagonal";
}

function productAt(diagonals: readonly Diagonal[], index: number): number {
  let product = 1;
  for (const { values } of diagonals) product *= values[index];
  return product;
}

function coreEntries(domain: Domain, core: readonly Factor[]): EntryLister | undefined {
  const [first] = core;
  if (!first) return (visit) => domain.interior.forEach((node) => visit(node, node, 1));
  if (core.length === 1 && (first instanceof SparseMatrix || first instanceof RieszStiffness)) {
    return (visit, cutoff) => first.entries(visit, cutoff);
  }
  const { load, interpolate } = elements(domain);
  const weights = core.slice(1, -1);
  if (first !== load || core.at(-1) !== interpolate || !weights.every(isDiagonal)) return undefined;
  return (visit) => weightedMassEntries(meshOf(domain), (point) => productAt(weights, point), visit);
}

/** For a term that is one element matrix, or none, between diagonals. Undefined for any other. */
export function termEntries(domain: Domain, term: Term): EntryLister | undefined {
  const { factors } = term;
  const end = factors.findLastIndex((factor) => !isDiagonal(factor)) + 1;
  const start = end && factors.findIndex((factor) => !isDiagonal(factor));
  const [left, right] = [factors.slice(0, start).filter(isDiagonal), factors.slice(end).filter(isDiagonal)];
  const core = coreEntries(domain, factors.slice(start, end));
  if (!core) return undefined;
  return (visit, cutoff) => {
    if (term.scale === 0) return;
    core((row, column, value) => {
      visit(row, column, term.scale * productAt(left, row) * value * productAt(right, column));
    }, cutoff);
  };
}
