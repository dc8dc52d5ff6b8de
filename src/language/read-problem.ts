import { type CalculusSetting, evaluateCalculus } from "../algebra/calculus.js";
import { differentiate } from "../algebra/differentiate.js";
import { evaluate, hasValues } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { withinBudget } from "../algebra/budget.js";
import { has, sym, T } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { substitute } from "../algebra/rewrite.js";
import { failure, mayHold, mentionsIn } from "./condition.js";
import { didYouMean, elaborate, elaborateEquation, formulaOf, located, type Scope, textOf } from "./elaborate.js";
import { checkFieldCount, checkReadsPast, orderConditions, placeOfLag } from "./equation-checks.js";
import { isName, normaliseName } from "./tokens.js";
import { asItems, asScalar, entriesOf } from "./keys.js";
import { LIMITS } from "./limits.js";
import { manufacturedSource } from "./manufacture.js";
import { readMesh } from "./mesh/index.js";
import { namedEntries } from "./names.js";
import { findFields, problemScope } from "./problem-scope.js";
import { type FieldData, parameterValues, type Problem, type SpaceAxis, START_KEYS } from "./problem.js";
import { readBoundary } from "./read-boundary.js";
import { readAccuracy, readConstant, readGrid, readSettings, type Settings } from "./settings.js";
import { InputError, type Span } from "./source.js";
import type { Node, Scalar } from "./tree.js";

export const PROBLEM_KEYS = [
  "equation",
  "domain",
  "parameters",
  "define",
  ...START_KEYS,
  "history",
  "boundary",
  "exact",
  "manufacture",
  "mesh",
  "scheme",
  "grid",
  "accuracy",
  "title",
];

/** A parameter may be given through those before it. */
function readParameters(nodes: ReadonlyMap<string, Node>, settings: Settings, owner: string): Map<string, Expr> {
  const given = readSettings(settings, [...nodes.keys()], owner);
  const values = new Map<string, Expr>();
  for (const [name, node] of nodes) {
    const own = readConstant(node, `the parameter ${name}`, values);
    values.set(name, given.get(name) ?? own);
  }
  return values;
}

function readRange(node: Node, axis: string, scope: Scope, parameters: Problem["parameters"]): [Expr, Expr] {
  if (node.kind !== "list" || node.items.length !== 2) {
    const hint = asItems(node).length > 2 ? "Write decimals with a point, not a comma." : `Write ${axis}: [from, to].`;
    throw new InputError(`the range of ${axis} must be a list of its two ends`, node.span, hint);
  }
  const values = parameterValues({ parameters });
  const [from, to] = node.items.map((item) => elaborate(formulaOf(item, "an end of a range"), scope));
  if (!hasValues(from, values) || !hasValues(to, values))
    throw new InputError("the ends of a range must be constants", node.span, "Use numbers and parameters.");
  const [low, high] = [from, to].map((end) => located(node.span, () => evaluate(end, values)));
  if (Number.isFinite(high - low) && high > low) return [from, to];
  throw new InputError(
    `the range of ${axis} is [${low}, ${high}], but it must rise between finite ends`,
    node.span,
    `Write ${axis}: [from, to].`,
  );
}

/** One expression for every field, or a map by field. */
function byField(
  node: Node | undefined,
  key: string,
  fields: readonly Sym[],
  read: (node: Node) => Expr,
): Map<Sym, Expr> {
  const names = fields.map(({ name }) => name);
  const hint = `Write one formula, or a map by field: {${names.map((name) => `${name}: …`).join(", ")}}.`;
  if (node?.kind !== "mapping")
    return new Map(node ? fields.map((field) => [field, read(asScalar(node, key, hint))]) : []);
  return new Map(
    [...namedEntries(node, key)].map(([field, value], k) => {
      if (names.includes(field)) return [sym(field), read(value)];
      const name = node.entries[k].key;
      throw new InputError(
        `${name.text} is not a field`,
        name.span,
        didYouMean(name.text, names, `The fields are ${names.join(", ")}.`),
      );
    }),
  );
}

export function readProblem(root: Node, directory: string, settings: Settings = {}): Problem {
  return located(root.span, () => withinBudget(LIMITS.readingWork, () => read(root, directory, settings)));
}

function read(root: Node, directory: string, settings: Settings): Problem {
  const declares = root.kind === "mapping" && root.entries.find(({ key }) => /^(for|approximates)$/.test(key.text));
  if (declares) {
    const hint = "A scheme is given to audit or verify, or after --scheme.";
    throw new InputError("this is a scheme or an operator, where a problem is needed", declares.key.span, hint);
  }
  const keys = entriesOf(root, PROBLEM_KEYS, "a problem");
  const required = (from: Map<string, Node>, key: string, where: Node, example: string): Node => {
    if (from.has(key)) return from.get(key)!;
    throw new InputError(
      `${where === root ? "the problem" : "the domain"} has no ${key}`,
      where.span,
      `Add one, such as ${key}: ${example}`,
    );
  };
  const equationNode = required(keys, "equation", root, "dt(u) = dxx(u)");
  const domainNode = required(keys, "domain", root, "{x: [0, 1], t: [0, 1]}");
  const domain = entriesOf(domainNode, ["t", "x", "y"], "the domain");
  required(domain, "t", domainNode, "[0, 1]");
  if (domain.has("y")) required(domain, "x", domainNode, "[0, 1]");
  if (keys.has("mesh") && domain.has("x"))
    throw new InputError(
      "a mesh takes the place of the ranges of x and y",
      domain.get("x")!.span,
      "Keep one of the two.",
    );
  const axes = (["x", "y"] as SpaceAxis[]).filter((axis) => keys.has("mesh") || domain.has(axis));
  const isAxis = (name: string): boolean => name === "t" || axes.some((axis) => axis === name);

  const name = root.span.source.name;
  const parameterNodes = namedEntries(keys.get("parameters"), "parameters", isAxis);
  const exactValues = readParameters(parameterNodes, settings, name);
  const parameters = new Map([...exactValues].map(([key, value]) => [sym(key), value]));
  const values = parameterValues({ parameters });
  const definitionNodes = namedEntries(keys.get("define"), "define", (key) => isAxis(key) || exactValues.has(key));
  const definitions = new Map(
    [...definitionNodes].map(([key, node]) => [key, formulaOf(node, `the definition of ${key}`)]),
  );
  const sourceNodes = (keys.has("manufacture") ? asItems(keys.get("manufacture")!) : []).map((item) =>
    asScalar(item, "manufacture"),
  );
  const sources = sourceNodes.map(({ text, span }) => {
    const source = normaliseName(text.trim());
    if (isName(source) && !isAxis(source) && !exactValues.has(source) && !definitions.has(source)) return source;
    throw new InputError(`manufacture needs the name of a source that is not yet defined, not ${text}`, span);
  });

  if (asItems(equationNode).length > LIMITS.equations)
    throw new InputError(`there are more than the limit of ${LIMITS.equations} equations`, equationNode.span);
  const asList = "Write a system as a list, such as [dt(u) = v, dt(v) = -u].";
  const syntaxes = asItems(equationNode).map((item) => formulaOf(asScalar(item, "an equation", asList), "an equation"));
  const symbols = [...exactValues.keys(), ...sources];
  const fields = findFields(
    syntaxes,
    definitions,
    (key) => isAxis(key) || symbols.includes(key) || definitions.has(key),
  ).map(sym);
  const [names, warnings, used] = [new Map<Expr, string>(), new Set<string>(), new Set<string>()];
  const scope = problemScope({ axes: [...axes, "t"], symbols, fields, definitions, named: names, warnings, used });
  const residuals = syntaxes.map((syntax) => elaborateEquation(syntax, scope));
  checkFieldCount(fields, syntaxes.length, equationNode.span);

  const ranges = Object.fromEntries(
    [...domain].map(([axis, node]) => [axis, readRange(node, axis, scope, parameters)]),
  ) as unknown as Problem["ranges"];
  const number = (scalar: Scalar): number => evaluate(readConstant(scalar, "a number of the mesh", exactValues));
  const mesh = keys.has("mesh")
    ? readMesh(keys.get("mesh")!, directory, number, (text) => warnings.add(text))
    : undefined;
  syntaxes.forEach(({ span }, k) => checkReadsPast(residuals[k], ranges.t, values, span));
  const conditions = syntaxes.flatMap((syntax, k) => orderConditions(syntax, residuals[k]));
  const failing = conditions.find((condition) => !mayHold(condition, values));
  if (failing) throw failure(failing, values, "the equation");
  const assume = (test: Expr): void => {
    if (test.kind === "number" || conditions.some((condition) => condition.test === test)) return;
    conditions.push({
      test,
      text: format(test),
      mentions: mentionsIn(test, parameters),
    });
  };
  const calculus: CalculusSetting = { ranges, values, assume };
  const known = (e: Expr, span: Span): Expr => {
    const unknown = [...fields, ...sources.map(sym)].find((symbol) => has(e, symbol));
    if (unknown)
      throw new InputError(
        `data cannot depend on ${unknown.name}`,
        span,
        `${textOf(span)} must be a formula in ${scope.axes.join(", ")} and the parameters.`,
      );
    return located(span, () => evaluateCalculus(e, calculus));
  };
  const given = (key: string): Map<Sym, Expr> =>
    byField(keys.get(key), key, fields, (node) => known(elaborate(formulaOf(node, key), scope), node.span));

  const [starts, histories, exacts] = [START_KEYS.map(given), given("history"), given("exact")];
  const boundary = readBoundary(keys.get("boundary"), { axes, ranges, mesh, fields, scope, values, known });
  const data = new Map(
    fields.map((field): [Sym, FieldData] => {
      const [history, exact] = [histories.get(field), exacts.get(field)];
      const fromExact = (k: number): Expr | undefined =>
        exact && located(keys.get("exact")!.span, () => differentiate(exact, T, k));
      const start = starts.map((values, k) => values.get(field) ?? (k === 0 ? history : undefined) ?? fromExact(k));
      const sides = boundary.get(field)!.map((side) => side ?? (exact && { kind: "value" as const, data: exact }));
      return [field, { start, history: history ?? exact, exact, sides }];
    }),
  );

  const derived = sources.map((source, k): [Sym, Expr] => {
    const { span } = sourceNodes[k];
    const holders = residuals.filter((residual) => has(residual, sym(source)));
    if (exacts.size < fields.length)
      throw new InputError("manufacture needs the exact solution", span, "Add the key exact, for every field.");
    if (holders.length !== 1)
      throw new InputError(`${source} must stand in exactly one equation`, span, `Add + ${source} to the equation.`);
    const value = located(span, () => manufacturedSource(holders[0], sym(source), data, calculus));
    names.set(value, source);
    return [sym(source), value];
  });
  const equations = residuals.map((residual, k) => {
    const { span } = syntaxes[k];
    return { residual: located(span, () => evaluateCalculus(substitute(residual, derived), calculus, fields)), span };
  });

  const optional = <T>(key: string, reader: (node: Node) => T): T | undefined =>
    keys.has(key) ? reader(keys.get(key)!) : undefined;
  const text = (key: string): string | undefined => optional(key, (node) => asScalar(node, key).text.trim());
  const defaults = {
    directory,
    scheme: optional("scheme", (node) => asScalar(node, "scheme", "Give a catalogue name or a file.")),
    grid: optional("grid", readGrid),
    accuracy: optional("accuracy", readAccuracy),
  };
  const unused = [...definitions.keys()].filter((key) => !used.has(key));
  if (unused.length > 0)
    warnings.add(`${unused.join(", ")} under define ${unused.length > 1 ? "are" : "is"} never used`);
  const lag = placeOfLag(syntaxes, fields) ?? equationNode.span;
  return {
    name,
    title: text("title"),
    axes,
    ranges,
    mesh,
    fields,
    equations,
    data,
    parameters,
    conditions,
    names,
    defaults,
    warnings: [root.span.source.warning ?? [], ...warnings].flat(),
    span: root.span,
    spans: {
      lag,
      history: lag,
      initial: (keys.get("initial") ?? keys.get("history") ?? keys.get("exact"))?.span,
      grid: keys.get("grid")?.span,
    },
  };
}
