import type { ListedOperator, ListedScheme, Listing } from "../../api/catalogue.js";
import { paragraphs, section, table } from "./layout.js";
import { orderText } from "./summary.js";

const DIMENSIONS = ["without space", "in one dimension", "in two dimensions"];

const withArguments = (name: string, args: readonly string[]): string =>
  args.length > 0 ? `${name}(${args.join(",")})` : name;

function schemeLines({ name, title, options, equations, claims, repairedBy }: ListedScheme): string[] {
  const defaults = Object.entries(options).map((pair) => pair.join("="));
  const claimed = orderText(claims);
  const remarks = [claimed && `claimed order: ${claimed}`, repairedBy && `flawed: prefer ${repairedBy}`].filter(
    Boolean,
  );
  const details = [...equations, ...(remarks.length > 0 ? [remarks.join("; ")] : [])];
  return [withArguments(name, defaults) + (title ? `: ${title}` : ""), ...details.map((line) => `    ${line}`)];
}

const operatorRow = ({ name, parameters, approximates, title = "" }: ListedOperator): string[] => [
  withArguments(name, parameters),
  title || `approximates ${approximates}`,
];

export function catalogueText({ schemes, operators }: Listing): string {
  const groups = DIMENSIONS.map((words, count) =>
    section(`Schemes ${words}`, schemes.filter(({ dimensions }) => dimensions === count).flatMap(schemeLines)),
  );
  return paragraphs(...groups, section("Operators", table(operators.map(operatorRow))), [
    "See one with: schemesmith show NAME",
  ]);
}

export function schemesForProblemText({ schemes, refused }: Listing): string {
  return paragraphs(
    schemes.length > 0
      ? section("Schemes that take this problem", schemes.flatMap(schemeLines))
      : ["No catalogue scheme takes this problem."],
    section(
      "Schemes that fit the equation, but not the rest",
      table(refused.map(({ name, reason }) => [name, reason])),
    ),
    ["If you name no scheme, solve composes one for the problem."],
  );
}
