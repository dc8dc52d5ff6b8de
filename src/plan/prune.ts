import type { Expr } from "../algebra/expr.js";
import type { Program, Statement } from "./program.js";

/** Drops the definitions that nothing reads. `used` gains what the remaining statements read. */
function pruned(statements: readonly Statement[], used: Set<string>): Statement[] {
  const read = (...values: Expr[]): void => values.forEach((value) => value.symbols.forEach((name) => used.add(name)));
  const kept: Statement[] = [];
  for (let statement of statements.toReversed()) {
    if (statement.kind === "define" && !used.delete(statement.name.name)) continue;
    if (statement.kind === "repeat") read(statement.until);
    if ("body" in statement) statement = { ...statement, body: pruned(statement.body, used) };
    if (statement.kind === "if" && statement.otherwise)
      statement = { ...statement, otherwise: pruned(statement.otherwise, used) };
    if (statement.kind === "if") read(statement.test);
    if (statement.kind === "loop") read(statement.from, statement.end);
    if ("target" in statement) read(statement.target);
    if ("value" in statement) read(statement.value);
    kept.push(statement);
  }
  return kept.reverse();
}

export function withoutUnused(program: Program): Program {
  const used = new Set(program.result.symbols);
  const begin = pruned(program.begin, used);
  const procedures = program.procedures.map((procedure) => {
    const own = new Set(procedure.result?.value.symbols);
    const body = pruned(procedure.body, own);
    own.forEach((name) => used.add(name));
    const parameters = procedure.parameters.map((each) => ({ ...each, isIdle: !own.has(each.name.name) }));
    return { ...procedure, parameters, body };
  });
  return { ...program, begin, procedures, setup: pruned(program.setup, used) };
}
