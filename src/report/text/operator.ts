import type { OperatorAudit, OperatorTerm, OrderRise } from "../../analysis/operator-audit.js";
import type { WeightsResult } from "../../analysis/weights.js";
import { type Fact, facts, paragraphs, rounded, section, table } from "./layout.js";
import { notesSection } from "./summary.js";

function headingFacts({ name, title, parameters }: OperatorAudit | WeightsResult): Fact[] {
  const values = Object.entries(parameters).map(([key, value]) => `${key} = ${rounded(value, 12)}`);
  return [
    ["operator", title ? `${name}: ${title}` : name],
    ["with", values.join(", ") || undefined],
  ];
}

/** The formula, and its value where that says more. */
function valued(formula: string, value: number | undefined): string {
  return value === undefined || rounded(value, 10) === formula ? formula : `${formula} = ${rounded(value, 10)}`;
}

const outsideBrackets = (text: string): string =>
  text.includes("(") ? outsideBrackets(text.replace(/\([^()]*\)/g, "")) : text;

function termRow({ coefficient, coefficientValue, power }: OperatorTerm): string[] {
  const factor = / [-+] /.test(outsideBrackets(coefficient)) ? `(${coefficient})` : coefficient;
  const [sign, size] = factor.startsWith("-") ? ["-", factor.slice(1)] : ["+", factor];
  const value = coefficientValue === undefined ? "" : `coefficient ${rounded(coefficientValue, 10)}`;
  return [`${sign} ${size}${power === "1" ? "" : ` * ${power}`}`, value];
}

function riseRow({ condition, parameter, at, atValue, order }: OrderRise): string[] {
  const place = parameter && at ? `${parameter} = ${valued(at, atValue)}` : condition.replace("==", "=");
  return [order === "exact" ? "exact" : order ? `order ${order}` : "a higher order", `at ${place}`];
}

export function operatorAuditText(audit: OperatorAudit): string {
  const { chosen, chosenValue, alternatives, terms } = audit;
  const constants = (values: OperatorAudit["chosen"], numbers?: OperatorAudit["chosenValue"]): string[] =>
    Object.entries(values).map(([name, formula]) => `${name} = ${valued(formula, numbers?.[name])}`);
  return paragraphs(
    facts([
      ...headingFacts(audit),
      ["source", audit.source],
      ["where", audit.conditions],
      ["approximates", audit.approximates],
      ["generating", audit.generating],
    ]),
    section(audit.solution === "none" ? "Constants that come closest" : "Chosen", [
      ...constants(chosen, chosenValue),
      ...audit.free.map((name) => `${name} is free`),
    ]),
    ...alternatives.map((values) => section("Or, of the same order", constants(values))),
    section(
      "generating/approximates, with z = exp(-h*D)",
      terms.length > 0 ? ["  1", ...table(terms.map(termRow)), "+ terms of higher order"] : ["1, exactly"],
    ),
    facts([
      ["consistent", audit.consistent ? "yes" : "NO"],
      ["order", valued(audit.order, audit.orderValue)],
    ]),
    section("The leading term vanishes", table(audit.rises.map(riseRow))),
    notesSection(audit.notes),
  );
}

export function weightsText(result: WeightsResult): string {
  const { recurrence, weights, complete } = result;
  const hasValues = weights.some(({ value }) => value !== undefined);
  const rows = weights.map(({ offset, value, exact = "" }) => [
    typeof offset === "number" ? rounded(offset, 12) : offset,
    ...(hasValues ? [value?.toExponential(16) ?? ""] : []),
    exact,
  ]);
  const heading = ["offset", ...(hasValues ? ["value"] : []), "exact"];
  return paragraphs(
    facts([...headingFacts(result), ["generating", `${result.generating}, for h = 1`]]),
    section(
      "The coefficient of z^k is the weight at offset -k",
      recurrence.map(({ equation, range }) => (range ? `${equation},  for ${range}` : equation)),
    ),
    section(
      complete ? "Weights" : "Weights nearest to offset 0",
      rows.length > 0 ? table([heading, ...rows], hasValues ? "rr" : "r") : [],
    ),
    notesSection(result.notes),
  );
}
