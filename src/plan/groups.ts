import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { has } from "../algebra/expr.js";

/** Equations that must be solved together. Equation k is the one for unknown k. */
export interface Group {
  readonly unknowns: readonly Sym[];
  readonly equations: readonly Expr[];
}

/** For each unknown an equation that holds it, by augmenting paths, and the one at its own place where possible. */
function matched(unknowns: readonly Sym[], equations: readonly Expr[], nameOf: (unknown: Sym) => string): Expr[] {
  const owners = equations.map((e, k) => (k < unknowns.length && has(e, unknowns[k]) ? k : -1));
  const seat = (u: number, tried: Set<number>): boolean => {
    const rows = [...equations.keys()].filter((row) => has(equations[row], unknowns[u]));
    const row =
      rows.find((own) => owners[own] < 0) ?? rows.find((own) => !tried.has(own) && seat(owners[own], tried.add(own)));
    if (row !== undefined) owners[row] = u;
    return row !== undefined;
  };
  unknowns.forEach((unknown, u) => {
    if (!owners.includes(u) && !seat(u, new Set()))
      throw new AlgebraError(`the step does not determine the newest level of ${nameOf(unknown)}`);
  });
  return unknowns.map((_, u) => equations[owners.indexOf(u)]);
}

/** The smallest groups that can be solved one after another, in that order. */
export function groupsOf(
  unknowns: readonly Sym[],
  equations: readonly Expr[],
  nameOf: (unknown: Sym) => string,
): Group[] {
  const own = matched(unknowns, equations, nameOf);
  const needs = unknowns.map((unknown) => {
    const reached = new Set([unknown]);
    for (const next of reached)
      for (const other of unknowns) if (has(own[unknowns.indexOf(next)], other)) reached.add(other);
    return reached;
  });
  const groups: Group[] = [];
  for (const u of [...unknowns.keys()].sort((a, b) => needs[a].size - needs[b].size)) {
    if (groups.some((group) => group.unknowns.includes(unknowns[u]))) continue;
    const members = [...unknowns.keys()].filter((v) => needs[u].has(unknowns[v]) && needs[v].has(unknowns[u]));
    groups.push({ unknowns: members.map((v) => unknowns[v]), equations: members.map((v) => own[v]) });
  }
  return groups;
}
