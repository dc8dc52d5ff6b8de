import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { withinBudget } from "../algebra/budget.js";
import { has, HT, HX, HY, N, num, T, X, Y } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { failure, mayHold, readConditions } from "./condition.js";
import { didYouMean, elaborate, elaborateEquation, formulaOf, located, type Scope } from "./elaborate.js";
import { parseFormula } from "./formula.js";
import { asItems, asMapping, asScalar, entriesOf } from "./keys.js";
import { LIMITS } from "./limits.js";
import { limitNames, namedEntries } from "./names.js";
import type { OperatorLibrary } from "./operator.js";
import type { Equation } from "./problem.js";
import { readOrderRule, readTimeLayout, readWhole } from "./read-layout.js";
import { readOperators } from "./read-operators.js";
import { readPattern, schemeSymbol } from "./read-pattern.js";
import { type Definition, schemeScope } from "./scheme-scope.js";
import type { Scheme, Start } from "./scheme.js";
import { readConstant } from "./settings.js";
import { InputError, type Span } from "./source.js";
import type { Node, Scalar } from "./tree.js";

export interface SchemeLibrary extends OperatorLibrary {
  /** A catalogue name or a file, with options. */
  scheme(reference: Scalar): Scheme;
}

const DESCRIPTIVE_KEYS = ["scheme", "title", "source", "repairedBy", "options", "claims"];
export const SCHEME_KEYS = [
  ...DESCRIPTIVE_KEYS,
  ...["for", "fields", "where", "use", "constants", "define", "operators", "unknowns", "step", "start", "outside"],
  ...["mesh", "nodes", "past", "integrals", "orders", "smoothing", "extrapolate"],
];

type Keys = ReadonlyMap<string, Node>;

function readOptions(node: Node | undefined, given: ReadonlyMap<string, Node>, scheme: string): Map<string, Expr> {
  const defaults = namedEntries(node, "options");
  for (const [name, value] of given) {
    const hint = didYouMean(name, defaults.keys(), `Its options are: ${[...defaults.keys()].join(", ") || "none"}.`);
    if (!defaults.has(name)) throw new InputError(`${scheme} has no option ${name}`, value.span, hint);
  }
  return new Map(
    [...defaults].map(([name, value]) => [name, readConstant(given.get(name) ?? value, `the option ${name}`)]),
  );
}

/** `constants` and `define`. A key of the second may have arguments, as in "G(w)". */
function readDefinitions(keys: Keys, taken: Set<string>): Map<string, Definition> {
  const entries = ["constants", "define"].flatMap((key) =>
    keys.has(key) ? asMapping(keys.get(key)!, key).entries : [],
  );
  if (entries.length > 0) limitNames(entries.length, "a scheme", entries[0].key.span);
  return new Map(
    entries.map(({ key, value }) => {
      const head = parseFormula(key);
      const args = head.kind === "call" ? head.args : [];
      if ((head.kind !== "name" && head.kind !== "call") || !args.every((arg) => arg.kind === "name")) {
        throw new InputError(
          `${key.text} cannot be a name`,
          key.span,
          "Write a name, or a name with arguments such as G(w).",
        );
      }
      if (taken.has(head.name))
        throw new InputError(`the name ${head.name} is already taken`, key.span, "Choose another.");
      taken.add(head.name);
      return [head.name, { parameters: args.map((arg) => arg.name), body: formulaOf(value, head.name) }];
    }),
  );
}

function readEquations(node: Node, scope: Scope, count: number): Equation[] {
  const equations = asItems(node).map((item) => formulaOf(item, "an equation"));
  if (equations.length !== count) {
    const hint = "A step has one equation for each field and each entry of unknowns.";
    throw new InputError(
      `${count} equation${count === 1 ? " is" : "s are"} needed here, not ${equations.length}`,
      node.span,
      hint,
    );
  }
  return equations.map((syntax) => ({ residual: elaborateEquation(syntax, scope), span: syntax.span }));
}

function readStart(node: Node | undefined, scope: Scope, count: number): Start[] {
  return (node ? asItems(node) : []).map((item, k) => {
    if (item.kind !== "mapping") return { until: num(k + 1), equations: readEquations(item, scope, count) };
    const keys = entriesOf(item, ["until", "step"], "an entry of start");
    if (keys.size < 2) throw new InputError("a start that lasts needs the keys until and step", item.span);
    return {
      until: elaborate(formulaOf(keys.get("until")!, "until"), scope),
      equations: readEquations(keys.get("step")!, scope, count),
    };
  });
}

function readClaims(node: Node | undefined, scope: Scope, fields: readonly Sym[]): Scheme["claims"] {
  const claims = [...(node ? entriesOf(node, scope.axes, "claims") : [])].map(([axis, value]) => {
    const isExact = asScalar(value, "a claim").text.trim().toLowerCase() === "exact";
    if (isExact) return [axis, "exact"];
    const hint = "A claim is an order, such as 2 or 2 - alpha, or the word exact.";
    const order = elaborate(formulaOf(value, "a claim"), {
      ...scope,
      advice: (name) => (name === "O" ? hint : undefined),
    });
    if (has(order, T, X, Y, N, HT, HX, HY, ...fields))
      throw new InputError("a claim must be a constant", value.span, hint);
    return [axis, order];
  });
  return Object.fromEntries(claims) as Scheme["claims"];
}

function readBody(
  root: Node,
  keys: Keys,
  options: ReadonlyMap<string, Expr>,
  library: OperatorLibrary,
): [Omit<Scheme, "name" | "label" | "options" | "claims" | "source">, Scope] {
  for (const key of ["for", "step"])
    if (!keys.has(key))
      throw new InputError(`the scheme has no key ${key}`, root.span, "See a complete one with: schemesmith show NAME");
  const [pattern, functions] = readPattern(keys.get("for")!, options, keys.get("fields"));
  const axes: AxisName[] = [...pattern.axes, "t"];
  const patternNames = [...pattern.fields, ...pattern.constants].map(({ name }) => plainName(name));
  const taken = new Set([
    ...axes,
    ...axes.map((axis) => `h${axis}`),
    ...patternNames,
    ...functions.keys(),
    ...options.keys(),
  ]);
  const claim = (node: Node | undefined, what: string): Map<string, Node> => {
    const entries = namedEntries(node, what, (name) => taken.has(name));
    for (const name of entries.keys()) taken.add(name);
    return entries;
  };
  const definitions = readDefinitions(keys, taken);
  const unknownNodes = claim(keys.get("unknowns"), "unknowns");
  const axisNodes = keys.has("operators")
    ? entriesOf(keys.get("operators")!, axes, "operators")
    : new Map<string, Node>();
  const byAxis = new Map(
    [...axisNodes].map(([axis, node]) => [axis as AxisName, claim(node, `the operators in ${axis}`)]),
  );
  const [names, spans] = [new Map<Expr, string>(), new Map<Expr, Span>()];
  const operatorNames = [...byAxis.values()].flatMap((nodes) => [...nodes.keys()]);
  const scope = schemeScope({
    pattern,
    functions,
    options,
    definitions,
    unknowns: [...unknownNodes.keys()],
    operators: operatorNames,
    named: names,
    spans,
  });

  const conditions = readConditions(keys.get("where"), scope);
  const impossible = conditions.find((condition) => !mayHold(condition, new Map()));
  if (impossible) throw failure(impossible, new Map(), "the scheme");
  const outside = keys.get("outside");
  if (outside && asScalar(outside, "outside").text.trim().toLowerCase() !== "zero")
    throw new InputError(
      "outside can only be zero",
      outside.span,
      "Write outside: zero, or leave it out to extrapolate.",
    );
  const count = pattern.equations.length + unknownNodes.size;
  const body = {
    pattern,
    conditions,
    operators: readOperators(byAxis, keys, scope, library, conditions),
    unknowns: new Map(
      [...unknownNodes].map(([name, node]) => [
        schemeSymbol(name),
        { residual: elaborate(formulaOf(node, name), scope), span: node.span },
      ]),
    ),
    step: readEquations(keys.get("step")!, scope, count),
    start: readStart(keys.get("start"), scope, count),
    readsZeroOutside: outside !== undefined,
    time: readTimeLayout(keys, scope),
    orderRule: keys.has("orders") ? readOrderRule(keys.get("orders")!, scope) : undefined,
    smoothing: keys.has("smoothing")
      ? readWhole(keys.get("smoothing")!, scope, "the order of smoothing", 2, 12)
      : undefined,
    names,
    spans,
  };
  return [body, scope];
}

/** {scheme: NAME, refine: [1, 2, 4]}: the other scheme, run on several grids. */
function readExtrapolated(
  keys: Keys,
  options: ReadonlyMap<string, Expr>,
  library: SchemeLibrary,
): ReturnType<typeof readBody> {
  const node = keys.get("extrapolate")!;
  const stray = [...keys].find(([key]) => key !== "extrapolate" && !DESCRIPTIVE_KEYS.includes(key));
  if (stray) throw new InputError(`a scheme that extrapolates another takes ${stray[0]} from it`, stray[1].span);
  const entries = entriesOf(node, ["scheme", "refine"], "extrapolate");
  if (entries.size < 2)
    throw new InputError(
      "extrapolate needs the keys scheme and refine",
      node.span,
      "Write {scheme: NAME, refine: [1, 2]}.",
    );
  const base = library.scheme(asScalar(entries.get("scheme")!, "scheme"));
  if (base.refinements)
    throw new InputError(`${base.name} is itself extrapolated`, node.span, "List more factors under refine instead.");
  const scope = schemeScope({
    pattern: base.pattern,
    functions: new Map(),
    options,
    definitions: new Map(),
    unknowns: [],
    operators: [],
    named: new Map(),
    spans: new Map(),
  });
  const refinements = asItems(entries.get("refine")!).map((item) => readWhole(item, scope, "a factor", 1, 64));
  if (refinements.length < 2 || refinements.some((factor, k) => k > 0 && factor <= refinements[k - 1])) {
    throw new InputError("refine lists at least two factors, in rising order", entries.get("refine")!.span);
  }
  return [{ ...base, refinements }, scope];
}

export function readScheme(root: Node, library: SchemeLibrary, given: ReadonlyMap<string, Node> = new Map()): Scheme {
  const keys = entriesOf(root, SCHEME_KEYS, "a scheme");
  const text = (key: string): string | undefined =>
    keys.has(key) ? asScalar(keys.get(key)!, key).text.trim() : undefined;
  const name = text("scheme");
  if (!name) throw new InputError("the scheme has no name", root.span, "Add one, such as scheme: my-scheme");
  const options = readOptions(keys.get("options"), given, name);
  const [body, scope] = located(root.span, () =>
    withinBudget(LIMITS.readingWork, () =>
      keys.has("extrapolate") ? readExtrapolated(keys, options, library) : readBody(root, keys, options, library),
    ),
  );
  const label =
    options.size > 0 ? `${name}(${[...options].map(([key, value]) => `${key}=${format(value)}`).join(",")})` : name;
  const claims = withinBudget(LIMITS.readingWork, () => readClaims(keys.get("claims"), scope, body.pattern.fields));
  return {
    ...body,
    name,
    label,
    title: text("title"),
    citation: text("source"),
    repairedBy: text("repairedBy"),
    options,
    claims,
    source: root.span.source,
  };
}
