import { call } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { decimal } from "../algebra/expr.js";

/**
 * A solver in no particular language. `setup` runs once, then `begin`; the procedures see the variables of `setup`.
 * Values are expressions in the variables, with the calls made by the functions of this file.
 */
export interface Program {
  /** Each variable's suggested name. The printer makes names legal and distinct. */
  readonly hints: ReadonlyMap<Expr, string>;
  /** The problem's parameters, by the user's name. They are given to the solver. */
  readonly parameters: readonly (readonly [name: string, variable: Sym])[];
  /** What a step does, in a few words for each part. */
  readonly outline: readonly string[];
  readonly setup: readonly Statement[];
  readonly procedures: readonly Procedure[];
  readonly begin: readonly Statement[];
  /** The runtime's `Run`. */
  readonly result: Expr;
}

export interface Procedure {
  readonly name: Sym;
  readonly purpose: string;
  /** One that is idle is there for the caller's sake: the body does not read it. */
  readonly parameters: readonly { readonly name: Sym; readonly type: "number" | "array"; readonly isIdle?: boolean }[];
  readonly body: readonly Statement[];
  readonly result?: { readonly value: Expr; readonly type: "fields" };
}

export type Statement =
  | { readonly kind: "define"; readonly name: Sym; readonly value: Expr }
  | { readonly kind: "assign" | "add"; readonly target: Expr; readonly value: Expr }
  | { readonly kind: "do"; readonly value: Expr }
  /** For index = from, from + 1, …, while index < end. */
  | { readonly kind: "loop"; readonly index: Sym; readonly from: Expr; readonly end: Expr; readonly body: Statement[] }
  | { readonly kind: "if"; readonly test: Expr; readonly body: Statement[]; readonly otherwise?: Statement[] }
  | { readonly kind: "repeat"; readonly body: Statement[]; readonly until: Expr };

/** What may stand for a value: a number, text, a flag, a list, or a record whose undefined entries are left out. */
export type Value = Expr | number | string | boolean | readonly Value[] | { readonly [key: string]: Value | undefined };

const isExpr = (value: object): value is Expr => "symbols" in value && "hash" in value;

/** Lists are the calls `list`, records `record:key,key`, text `text:…`, and flags `flag:true` and `flag:false`. */
export function literal(value: Value): Expr {
  if (typeof value === "number") return decimal(value);
  if (typeof value !== "object") return call(`${typeof value === "string" ? "text" : "flag"}:${value}`);
  if (Array.isArray(value)) return call("list", ...value.map(literal));
  if (isExpr(value)) return value;
  const entries = Object.entries(value).filter((entry): entry is [string, Value] => entry[1] !== undefined);
  return call(`record:${entries.map(([key]) => key)}`, ...entries.map(([, entry]) => literal(entry)));
}

const tagged =
  (tag: string) =>
  (name: string, ...args: Value[]): Expr =>
    call(`${tag}:${name}`, ...args.map(literal));

/** A function of the runtime, and a new object of one of its classes. */
export const runtime = tagged("runtime");
export const instance = tagged("new");
/** An option of the solver: grid, plain or mesh. */
export const option = (name: "grid" | "plain" | "mesh"): Expr => call(`option:${name}`);
export const method = (object: Expr, name: string, ...args: Value[]): Expr => tagged("method")(name, object, ...args);
export const member = (object: Expr, ...path: string[]): Expr =>
  path.reduce((inner, name) => call(`member:${name}`, inner), object);
export const entry = (array: Expr, index: Value): Expr => call("entry", array, literal(index));
export const invoke = (procedure: Sym, ...args: Value[]): Expr => call("invoke", procedure, ...args.map(literal));
export const lambda = (parameters: readonly Sym[], body: Value): Expr => call("lambda", literal(body), ...parameters);
/** A record whose keys are the user's text. */
export const named = (entries: readonly (readonly [string, Expr])[]): Expr => call("named", literal(entries));

export const assign = (target: Expr, value: Value): Statement => ({ kind: "assign", target, value: literal(value) });
export const perform = (value: Expr): Statement => ({ kind: "do", value });
