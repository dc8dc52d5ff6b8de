import { evaluate, hasValues, type Values } from "../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { decimal, findAll, has, sym, toDouble } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { opaque } from "../algebra/functions.js";
import { rewrite, substitute } from "../algebra/rewrite.js";
import { parameterValues, type Problem, residualsOf } from "../language/problem.js";
import { spelledInScheme } from "../language/read-pattern.js";
import { InputError } from "../language/source.js";

/** A fraction too long for `format`, which would round it, as text that reads back exactly. */
function inFull(e: Expr): Expr | undefined {
  if (e.kind !== "number" || format(e).includes("/") || e.value.d === 1n || decimal(toDouble(e)) === e)
    return undefined;
  return sym(`(${e.value.s * e.value.n}/${e.value.d})`);
}

/** The declarations of a scheme, as they are put together. Expressions are in the problem's terms until printed. */
export class Draft {
  readonly values: Values;
  readonly operators: Record<AxisName, Map<string, string>> = { t: new Map(), x: new Map(), y: new Map() };
  readonly definitions = new Map<string, string>();
  /** Each further unknown: its name, what it approximates, and its equation. */
  readonly unknowns: { readonly symbol: Sym; readonly approximates: Expr; readonly equation: string }[] = [];
  readonly conditions = new Set<string>();
  private readonly taken: Set<string>;
  private readonly renamed: [Sym, Expr][];

  constructor(readonly problem: Problem) {
    this.values = parameterValues(problem);
    const own = [...problem.fields, ...problem.parameters.keys()];
    this.renamed = own.map((symbol) => [symbol, sym(spelledInScheme(symbol.name))]);
    const residuals = residualsOf(problem);
    const bound = findAll(residuals, (e) => e.kind === "symbol").map((e) => plainName((e as Sym).name));
    this.taken = new Set([...own.map(({ name }) => spelledInScheme(name)), ...bound]);
  }

  /** A name that nothing else has. */
  fresh(wanted: string): string {
    let name = wanted;
    for (let k = 2; this.taken.has(name); k++) name = `${wanted}${k}`;
    this.taken.add(name);
    return name;
  }

  print(e: Expr): string {
    return format(rewrite(substitute(e, this.renamed), inFull));
  }

  /** Applies an operator, which is declared at its first use. */
  apply(axis: AxisName, wanted: string, declaration: string, operand: Expr): Expr {
    const operators = this.operators[axis];
    if (!operators.has(declaration)) operators.set(declaration, this.fresh(wanted));
    return opaque(operators.get(declaration)!, [operand]);
  }

  /** Text that the algebra has no form for, such as an index. */
  indexed(e: Expr, index: string): Expr {
    const text = this.print(e);
    return sym(`${e.kind === "symbol" ? text : `(${text})`}[${index}]`);
  }

  isUnknown(e: Expr): boolean {
    return has(e, ...this.problem.fields, ...this.unknowns.map(({ symbol }) => symbol));
  }

  /** The value of an order. Where it is a parameter, the scheme holds only while it stays in the same range. */
  order(e: Expr, condition: (value: number, text: string) => string): number {
    if (!hasValues(e, this.values))
      throw this.refusal("an integral over the order of a derivative needs a scheme with the key orders");
    const value = evaluate(e, this.values);
    if (e.kind !== "number") this.conditions.add(condition(value, this.print(e)));
    return value;
  }

  refusal(reason: string): InputError {
    const hint = "See the catalogue schemes that take it with: schemesmith list --problem FILE";
    return new InputError(
      `no scheme can be composed for this problem: ${reason}`,
      this.problem.equations[0].span,
      hint,
    );
  }
}
