import { format } from "../../algebra/format.js";
import type { ProblemSummary, SchemeSummary } from "../../api/types.js";
import { asScheme, catalogueNames, libraryAt, loadDeclaration } from "../../catalogue/index.js";
import { readDocument } from "../../language/document.js";
import { childrenOf, isDerivativeName, partsOf } from "../../language/elaborate.js";
import { scalarOf } from "../../language/formula.js";
import { asItems, entriesOf } from "../../language/keys.js";
import { SCHEME_KEYS } from "../../language/read-scheme.js";
import { splitPairs } from "../../language/settings.js";
import type { Source } from "../../language/source.js";
import type { Node, Syntax } from "../../language/tree.js";
import { type Block, displayed, formula, listed, math, paragraph, sentence, valuesLine } from "./blocks.js";
import { formulaLatex, syntaxOf } from "./formula.js";
import type { GridNotation } from "./printed.js";

import { verbatim } from "./text.js";

type Keys = ReadonlyMap<string, Node>;

/** Keys that hold choices rather than formulas. They are quoted as declared. */
const SETTINGS = ["mesh", "nodes", "past", "integrals", "orders", "smoothing", "outside", "extrapolate", "use"];

function flowText(node: Node): string {
  if (node.kind === "scalar") return node.text.trim();
  if (node.kind === "list") return `[${node.items.map(flowText).join(", ")}]`;
  return `{${node.entries.map(({ key, value }) => `${key.text}: ${flowText(value)}`).join(", ")}}`;
}

const textsOf = (node: Node | undefined): string[] => (node ? asItems(node).map(flowText) : []);

const pairsOf = (node: Node | undefined): [string, Node][] =>
  node?.kind === "mapping" ? node.entries.map(({ key, value }) => [key.text, value]) : [];

const definitions = (pairs: readonly [string, Node][], relation = "="): string[] =>
  pairs.map(([name, value]) => `${formulaLatex(name)} ${relation} ${formulaLatex(flowText(value))}`);

const partsIn = (texts: readonly string[]): Syntax[] => texts.flatMap((text) => syntaxOf(text) ?? []).flatMap(partsOf);

function gridNotation(keys: Keys): GridNotation {
  const pattern = partsIn(textsOf(keys.get("for")));
  const operands = pattern.flatMap((part) =>
    part.kind === "call" && isDerivativeName(part.name) ? childrenOf(part)[0] : [],
  );
  const fields = operands.flatMap((operand) => (operand.kind === "name" ? operand.name : []));
  const unknowns = new Set([...fields, ...pairsOf(keys.get("unknowns")).map(([name]) => name)]);
  const hasAxis = (axis: string): boolean =>
    !unknowns.has(axis) &&
    pattern.some((part) => "name" in part && [axis, `d${axis}`, `d${axis}${axis}`].includes(part.name));
  // On a triangulation the unknowns are vectors, with no index for an axis.
  const isAssembled = partsIn(textsOf(keys.get("step"))).some(
    (part) => part.kind === "call" && part.name === "stiffness",
  );
  return { unknowns, letters: isAssembled ? [] : hasAxis("y") ? ["i", "j"] : hasAxis("x") ? ["i"] : [] };
}

function startBlocks(start: Node | undefined, grid: GridNotation): Block[] {
  return (start ? asItems(start) : []).flatMap((entry, k) => {
    const lasting = entry.kind === "mapping" ? entriesOf(entry, ["until", "step"], "an entry of start") : undefined;
    const levels = lasting ? `n <= ${textsOf(lasting.get("until"))[0]}` : `n = ${k + 1}`;
    const rows = textsOf(lasting ? lasting.get("step") : entry).map((text) => formulaLatex(text, { grid }));
    return displayed(["For ", formula(levels), " the step is replaced by"], rows);
  });
}

function interpolantBlocks(name: string, declaration: Node): Block[] {
  const pairs = pairsOf(declaration);
  const target = pairs.filter(([key]) => key === "of").map(([, value]) => formula(flowText(value)));
  const details = pairs
    .filter(([key]) => key !== "of")
    .map(([key, value]) => [`${key}: `, value.kind === "scalar" ? formula(value.text) : flowText(value)]);
  const tail = details.length > 0 ? [" (", ...listed(details), ")."] : ["."];
  return [
    paragraph(formula(name), " is ", ...target, ", taken exactly of a piecewise polynomial interpolant", ...tail),
  ];
}

/** The catalogue operators that the formulas call, each with its generating function and chosen constants. */
function catalogueRows(texts: readonly string[], ownNames: readonly string[]): string[] {
  const library = libraryAt(".");
  const called = new Set(partsIn(texts).flatMap((part) => (part.kind === "call" ? part.name : [])));
  return [...called].flatMap((name) => {
    const operator = ownNames.includes(name) ? undefined : library.builtIn(name);
    if (!operator) return [];
    const head = `${name}(${operator.parameters.map(format).join(", ")}) = ${format(operator.generating)}`;
    const chosen = [...operator.choices[0].values].map(([constant, value]) => `${format(constant)} = ${format(value)}`);
    return [head, ...chosen].map((text) => formulaLatex(text, { isSequence: true })).join(",\\quad ");
  });
}

function operatorBlocks(keys: Keys): Block[] {
  const axes = pairsOf(keys.get("operators")).map(([axis, node]) => ({ axis, operators: pairsOf(node) }));
  const isGenerating = ([, value]: [string, Node]): boolean => value.kind === "scalar";
  const blocks = axes.flatMap(({ axis, operators }) => [
    ...displayed(
      ["In ", formula(axis), ", with ", formula(`h = h${axis}`), " and ", math("z"), " the shift one step back,"],
      definitions(operators.filter(isGenerating)),
    ),
    ...operators.filter((pair) => !isGenerating(pair)).flatMap((pair) => interpolantBlocks(...pair)),
  ]);
  const texts = axes.flatMap(({ operators }) => operators.filter(isGenerating).map(([, value]) => flowText(value)));
  const imported = pairsOf(keys.get("use")).map(([name]) => name);
  return [...blocks, ...displayed(["These are built from the generating functions"], catalogueRows(texts, imported))];
}

/** The defaults, except where the name sets an option, as in `name(option=3)`. */
function optionsOf({ name }: SchemeSummary, keys: Keys): [string, Node][] {
  const given = /\(([^/\\]*=.*)\)\s*$/.exec(name)?.[1];
  return [...new Map([...pairsOf(keys.get("options")), ...(given ? splitPairs(scalarOf("scheme", given)) : [])])];
}

/** An extrapolation is shown with the declaration of the scheme that it combines, where the catalogue has that. */
function keysOf({ name, text }: Source): Keys {
  const keys = entriesOf(readDocument({ name, text }), SCHEME_KEYS, "a scheme");
  const [base] = textsOf(new Map(pairsOf(keys.get("extrapolate"))).get("scheme"));
  if (!catalogueNames("scheme").includes(base)) return keys;
  return new Map([...keysOf(asScheme(loadDeclaration(base)).source), ...keys]);
}

/** The class of equations, the step, and all that the step refers to. */
export function schemeBlocks(scheme: SchemeSummary): Block[] {
  const keys = keysOf(scheme);
  const grid = gridNotation(keys);
  const conditions = textsOf(keys.get("where")).map(formula);
  const step = keys.has("step") ? textsOf(keys.get("step")) : scheme.step;
  const named = [...optionsOf(scheme, keys), ...pairsOf(keys.get("constants")), ...pairsOf(keys.get("define"))];
  const settings = SETTINGS.filter((key) => keys.has(key)).map((key) =>
    verbatim(`${key}: ${flowText(keys.get(key)!)}`),
  );
  return [
    ...displayed(
      ["The scheme ", { code: scheme.name }, ...(scheme.title ? [` (${scheme.title})`] : []), " solves"],
      (keys.has("for") ? textsOf(keys.get("for")) : scheme.equations).map((text) => formulaLatex(text)),
    ),
    ...displayed(
      conditions.length > 0 ? ["with ", ...listed(conditions), ", by the step"] : ["by the step"],
      step.map((text) => formulaLatex(text, { grid })),
    ),
    ...startBlocks(keys.get("start"), grid),
    ...displayed(["The further unknowns are"], definitions(pairsOf(keys.get("unknowns")), "\\approx")),
    ...displayed(["Here"], definitions(named)),
    ...operatorBlocks(keys),
    ...displayed(["It also declares"], settings),
    ...(scheme.source ? [paragraph("Source: ", sentence(scheme.source))] : []),
    ...(scheme.repairedBy ? [paragraph("It has a flaw, which ", { code: scheme.repairedBy }, " repairs.")] : []),
  ];
}

export function problemBlocks({ name, title, equations, parameters }: ProblemSummary): Block[] {
  const values = valuesLine(parameters);
  return [
    ...displayed(
      ["The problem ", { code: name }, ...(title ? [` (${title})`] : []), " is"],
      equations.map((text) => formulaLatex(text)),
    ),
    ...(values.length > 0 ? [paragraph("with ", ...values, ".")] : []),
  ];
}
