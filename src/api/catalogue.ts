import { format, plainName } from "../algebra/format.js";
import { catalogueNames, type Declaration } from "../catalogue/index.js";
import { textOf } from "../language/elaborate.js";
import type { Operator } from "../language/operator.js";
import type { Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import { lower } from "../lower/lower.js";
import { SchemeMismatch } from "../lower/match.js";
import { loadAny, loadProblem, loadScheme } from "./input.js";
import type { ByAxis, Input, Settings, WarningOptions } from "./types.js";

export interface ListOptions extends WarningOptions {
  /** List only the schemes that take this problem. */
  readonly problem?: Input;
  readonly set?: Settings;
}

export interface ListedScheme {
  readonly name: string;
  readonly title?: string;
  readonly source?: string;
  /** The scheme to prefer, where this one is flawed. */
  readonly repairedBy?: string;
  readonly equations: readonly string[];
  readonly dimensions: number;
  readonly options: Readonly<Record<string, string>>;
  /** As declared: `audit` says whether they hold. */
  readonly claims: ByAxis<string>;
}

export interface ListedOperator {
  readonly name: string;
  readonly title?: string;
  readonly parameters: readonly string[];
  readonly approximates: string;
}

export interface Listing {
  readonly schemes: readonly ListedScheme[];
  /** Empty where a problem is given. */
  readonly operators: readonly ListedOperator[];
  /** Schemes that fit the problem's equation, but not its data or its domain. */
  readonly refused: readonly { readonly name: string; readonly reason: string }[];
}

export interface ShowOptions {
  readonly problem: Input;
  readonly set?: Settings;
  /** The error that the scheme should reach cheaply, which decides its orders. */
  readonly accuracy?: number;
}

export interface Shown {
  readonly kind: Declaration["kind"];
  readonly name: string;
  /** The declaration as it is written. */
  readonly text: string;
}

function listedScheme({ name, title, citation, repairedBy, pattern, options, claims }: Scheme): ListedScheme {
  const claimed = Object.entries(claims).map(([axis, claim]) => [axis, claim === "exact" ? claim : format(claim)]);
  return {
    name,
    title,
    source: citation,
    repairedBy,
    equations: pattern.equations.map(({ span }) => textOf(span!)),
    dimensions: pattern.axes.length,
    options: Object.fromEntries([...options].map(([option, value]) => [option, format(value)])),
    claims: Object.fromEntries(claimed),
  };
}

const listedOperator = ({ name, title, parameters, approximates }: Operator): ListedOperator => ({
  name,
  title,
  parameters: parameters.map((parameter) => plainName(parameter.name)),
  approximates: format(approximates),
});

const allSchemes = (): Scheme[] => catalogueNames("scheme").map((name) => loadScheme(name));

const allOperators = (): Operator[] =>
  catalogueNames("operator")
    .map((name) => loadAny(name, "operator"))
    .flatMap((declaration) => (declaration.kind === "operator" ? declaration.operator : []));

function schemesFor(problem: Problem): Pick<Listing, "schemes" | "refused"> {
  const schemes: ListedScheme[] = [];
  const refused: Listing["refused"][number][] = [];
  for (const scheme of allSchemes()) {
    try {
      lower(problem, scheme);
      schemes.push(listedScheme(scheme));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!(error instanceof SchemeMismatch)) refused.push({ name: scheme.name, reason: error.reason });
    }
  }
  return { schemes, refused };
}

/** The catalogue, or the schemes in it that take a problem. */
export async function list({ problem, set = {}, onWarning }: ListOptions = {}): Promise<Listing> {
  if (problem !== undefined) return { ...schemesFor(loadProblem(problem, set, onWarning)), operators: [] };
  if (Object.keys(set).length > 0) throw new InputError("values for parameters need a problem to belong to");
  return { schemes: allSchemes().map(listedScheme), operators: allOperators().map(listedOperator), refused: [] };
}

/** A scheme or an operator from the catalogue or a file, or the scheme that `solve` composes for a problem. */
export async function show(subject: string | ShowOptions, { onWarning }: WarningOptions = {}): Promise<Shown> {
  if (typeof subject !== "string") {
    const { composedScheme } = await import("./composed.js");
    const problem = loadProblem(subject.problem, subject.set, onWarning);
    const { scheme, text } = composedScheme(problem, { accuracy: subject.accuracy });
    return { kind: "scheme", name: scheme.name, text };
  }
  const found = loadAny(subject, "scheme", onWarning);
  if (found.kind === "scheme") return { kind: found.kind, name: found.scheme.name, text: found.scheme.source.text };
  return { kind: found.kind, name: found.operator.name, text: found.operator.span.source.text };
}

/** The error of a scheme that does not take the problem, with those that do in its hint. */
export function withAlternatives(error: InputError, problem: Problem): InputError {
  const names = schemesFor(problem).schemes.map(({ name, repairedBy }) => (repairedBy ? `${name} (flawed)` : name));
  const offer =
    names.length > 0
      ? `Catalogue schemes that take this problem: ${names.join(", ")}.`
      : "No catalogue scheme takes this problem.";
  const hints = [error.hint ?? [], offer, "If you name no scheme, solve composes one for the problem."];
  return new SchemeMismatch(error.reason, error.span, hints.flat().join("\n"));
}
