import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/algebra/evaluate.js";
import { T, X, Y } from "../../src/algebra/expr.js";
import { loadProblem } from "../../src/api/input.js";
import { solve } from "../../src/api/solve.js";
import type { Output, SolveResult } from "../../src/api/types.js";
import { parameterValues } from "../../src/language/problem.js";
import { type KnownProblem, ODES, PDES } from "./accuracy-problems.js";

interface FieldCase {
  readonly id: string;
  readonly problem: Record<string, unknown>;
  readonly accuracy: number;
  readonly values: readonly Record<string, number>[];
}

const FIELD_CASES = JSON.parse(readFileSync(new URL("../cases/field.json", import.meta.url), "utf8")) as FieldCase[];
/** The reference values have 10 to 13 decimals. */
const REFERENCE_ERROR = { ode: 1e-12, pde: 1e-10 };
const UNTIMED = { maxSeconds: Infinity };

function expectHonest({ accuracy }: SolveResult, error: number, slack = 0): void {
  expect(accuracy?.reached).toBe(true);
  expect(2 * accuracy!.estimate).toBeLessThanOrEqual(accuracy!.requested);
  expect(error).toBeLessThanOrEqual(2 * accuracy!.estimate + slack);
}

/** Solves, and gives the true error where the accuracy is promised. Earlier outputs are on at most one axis. */
async function solved({ problem, at, times }: KnownProblem, accuracy: number): Promise<[SolveResult, number]> {
  const outputs: Output[] = [];
  const result = await solve(problem, { ...UNTIMED, accuracy, at, times, onOutput: (output) => outputs.push(output) });
  expect(outputs.map(({ time }) => time)).toEqual(times ?? []);
  const read = loadProblem(problem);
  const errors = [...read.data].flatMap(([{ name }, { exact }]) => {
    const miss = (value: number, t: number, x = 0, y = 0): number =>
      Math.abs(value - evaluate(exact!, new Map([...parameterValues(read), [T.name, t], [X.name, x], [Y.name, y]])));
    if (at) return at.map(({ x, y }, k) => miss(result.values[k][name], result.solution.time, x, y));
    return outputs.flatMap(({ time, domain, fields }) =>
      Array.from(fields[name], (value, node) => miss(value, time, domain.axes[0]?.nodes[node])),
    );
  });
  return [result, Math.max(...errors, at ? 0 : result.errors!.max)];
}

describe("the true error is within twice the estimate", () => {
  it.each(FIELD_CASES.map((own) => [own.id, own] as const))("%s", async (_, { problem, accuracy, values }) => {
    const at = values.filter((row) => "x" in row).map(({ x, y }) => ({ x, y }));
    const result = await solve(problem, { ...UNTIMED, accuracy, at });
    const errors = values.flatMap((row, k) =>
      Object.keys(row).map((key) => Math.abs(row[key] - result.values[k][key])),
    );
    expectHonest(result, Math.max(...errors), REFERENCE_ERROR[at.length > 0 ? "pde" : "ode"]);
  });

  it.each(Object.entries({ ...ODES, ...PDES }))("%s", async (_, known) => {
    expectHonest(...(await solved(known, known.accuracy)));
  });

  it.each([1e-3, 1e-5, 1e-7, 1e-10, 1e-12])("of fractional relaxation, at the accuracy %s", async (accuracy) => {
    const problem = { equation: "caputo(u, t, 0.6) = -u", domain: { t: [0, 1] }, initial: 1 };
    const result = await solve(problem, { ...UNTIMED, accuracy });
    expectHonest(result, Math.abs(result.values[0].u - 0.4133273409431063));
  });
});
