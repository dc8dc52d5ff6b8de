import type { OperatorAudit, OrderRise } from "../../analysis/operator-audit.js";
import { expansionLatex, orderInline } from "./audit.js";
import { type Block, displayed, formula, listed, math, noteBlocks, paragraph, sentence, valuesLine } from "./blocks.js";
import { formulaLatex } from "./formula.js";
import { numberLatex } from "./symbols.js";

/** In an operator, `w[k]` is a weight, not a time level. */
export const sequenceLatex = (text: string): string => formulaLatex(text, { isSequence: true });

function choiceRows(chosen: OperatorAudit["chosen"], values: OperatorAudit["chosenValue"] = {}): string[] {
  return Object.entries(chosen).map(([name, text]) => {
    const value = Object.hasOwn(values, name) && /[A-Za-z]/.test(text) ? ` = ${numberLatex(values[name], 10)}` : "";
    return `${sequenceLatex(name)} = ${sequenceLatex(text)}${value}`;
  });
}

/** The generating function, and the constants that were solved for. */
export function operatorBlocks(audit: OperatorAudit): Block[] {
  const { name, title, source, conditions, parameters, free } = audit;
  const values = valuesLine(parameters);
  return [
    ...displayed(
      ["The operator ", { code: name }, ...(title ? [` (${title})`] : []), " has the generating function"],
      [`\\mathcal{G} = ${sequenceLatex(audit.generating)}`],
    ),
    paragraph(
      ...["where ", math("z = e^{-hD}"), " is the shift one step back"],
      ...(conditions.length > 0 ? [", and ", ...listed(conditions.map(formula))] : []),
      ...(values.length > 0 ? [". Numbers are for ", ...values] : []),
      ".",
    ),
    ...displayed(
      [audit.solution === "none" ? "The constants that come closest are" : "The highest order is reached with"],
      choiceRows(audit.chosen, audit.chosenValue),
    ),
    ...(free.length > 0 ? [paragraph("That leaves ", ...listed(free.map(formula)), " free.")] : []),
    ...audit.alternatives.flatMap((choice) => displayed(["The same order is reached with"], choiceRows(choice))),
    ...(source ? [paragraph("Source: ", sentence(source))] : []),
  ];
}

function riseBlock({ condition, parameter, at, atValue, order }: OrderRise): Block {
  const result =
    order === "exact" ? ["no error term is left"] : ["the order rises", ...(order ? [" to ", formula(order)] : [])];
  // A root with no closed form reads better as a number.
  const isRoot = parameter !== undefined && atValue !== undefined && at?.startsWith("root(");
  const place = isRoot ? math(`${formulaLatex(parameter)} \\approx ${numberLatex(atValue, 10)}`) : formula(condition);
  return paragraph("Where ", place, ", ", ...result, ".");
}

/** The error expansion, the order, and where the order rises. */
export function operatorErrorBlocks(audit: OperatorAudit): Block[] {
  const { terms, approximates, consistent, coefficientValue } = audit;
  const expansion = expansionLatex([
    ["1", "1"],
    ...terms.map(({ coefficient, power }) => [coefficient, power] as const),
  ]);
  const target = formulaLatex(approximates, { inline: true });
  const leading =
    coefficientValue === undefined || !/[A-Za-z]/.test(audit.coefficient)
      ? []
      : [", and the leading coefficient is ", math(numberLatex(coefficientValue, 10))];
  return [
    ...(terms.length === 0
      ? displayed(["It approximates"], [target])
      : displayed(
          ["Against its target ", math(`\\mathcal{A} = ${target}`), ", it expands as"],
          [`\\frac{\\mathcal{G}}{\\mathcal{A}} = ${expansion}`],
        )),
    consistent
      ? paragraph("The order is ", orderInline(audit.order, audit.orderValue), ...leading, ".")
      : paragraph("The operator is not consistent with its target."),
    ...audit.rises.map(riseBlock),
    ...noteBlocks(audit.notes),
  ];
}
