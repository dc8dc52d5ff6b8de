import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { loadScheme } from "../src/api/input.js";
import { audit, type Listing, list, type OperatorAudit, type SchemeAudit } from "../src/index.js";

export const PAGE = join(import.meta.dirname, "../docs/catalogue.md");

type Listed = Listing["schemes"][number];

const code = (text: string): string => `\`${text.replace(/\s+/g, " ").trim()}\``;
const link = (name: string): string => `[${name}](#${name})`;
const orders = (byAxis: object): string =>
  Object.entries(byAxis)
    .map(([axis, order]) => `${axis}: ${code(order)}`)
    .join(", ");
const table = (rows: readonly (readonly string[])[]): string =>
  [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** The order of the truncation error, or less where the audit finds that the rows at the ends spoil it. */
function derivedOrder({ consistent, order, claims }: SchemeAudit): string {
  if (consistent === false) return "not consistent";
  if (consistent === null) return "no expansion";
  const found = claims.flatMap(({ axis, found }) => (found === undefined ? [] : [[axis, found]]));
  return orders({ ...order, ...Object.fromEntries(found) });
}

function stabilityText({ stability: { kind, condition, region } }: SchemeAudit): string {
  if (condition) return `${kind}, ${code(condition)}`;
  return region ? region.description.replace(/\S*\*\S*/g, code) : kind;
}

function schemeEntry(scheme: Listed, audited: SchemeAudit): string {
  const refuted = audited.claims.filter(({ verdict }) => verdict === "refuted").map(({ axis }) => axis);
  const options = Object.entries(scheme.options).map(([name, value]) => code(`${name}=${value}`));
  const { conditions } = loadScheme(scheme.name);
  const facts = {
    Equation: scheme.equations.map(code).join(" and "),
    Conditions: conditions.map(({ text }) => code(text)).join(", "),
    Options: options.join(", "),
    "Claimed order": orders(scheme.claims) + (refuted.length > 0 ? `; **refuted in ${refuted.join(" and ")}**` : ""),
    "Derived order": derivedOrder(audited),
    Stability: stabilityText(audited),
    "Repaired by": scheme.repairedBy && link(scheme.repairedBy),
    Source: scheme.source,
  };
  const lines = Object.entries(facts).flatMap(([name, fact]) => (fact ? [`- ${name}: ${fact}`] : []));
  return `### ${scheme.name}\n\n${scheme.title}.\n\n${lines.join("\n")}`;
}

async function schemeSections(schemes: Listing["schemes"]): Promise<string[]> {
  const audited: [Listed, SchemeAudit][] = [];
  for (const scheme of schemes) audited.push([scheme, (await audit(scheme.name, { terms: 1 })) as SchemeAudit]);
  const overview = audited.map(([{ name, dimensions, repairedBy }, result]) => [
    link(name),
    String(dimensions),
    derivedOrder(result),
    result.stability.region ? "a region" : result.stability.kind,
    repairedBy ? link(repairedBy) : "",
  ]);
  return [
    table([["scheme", "space axes", "derived order", "stability", "repaired by"], ...overview]),
    ...audited.map(([scheme, result]) => schemeEntry(scheme, result)),
  ];
}

async function operatorTable(operators: Listing["operators"]): Promise<string> {
  const rows = [["operator", "what", "target", "order", "leading term"]];
  for (const { name, title = "", parameters, approximates } of operators) {
    const { order, terms } = (await audit(name, { terms: 1 })) as OperatorAudit;
    const call = parameters.length > 0 ? `${name}(${parameters.join(", ")})` : name;
    const leading = terms.length > 0 ? `${code(terms[0].coefficient)} times ${code(terms[0].power)}` : "";
    rows.push([code(call), title.replaceAll("|", "\\|"), code(approximates), code(order), leading]);
  }
  return table(rows);
}

/** docs/catalogue.md, from the declarations and their audits. */
export async function cataloguePage(): Promise<string> {
  const { schemes, operators } = await list();
  const sections = [
    "# The catalogue",
    `${schemes.length} [schemes](#schemes) and ${operators.length} [operators](#operators). \`npm run catalogue\` writes this page from the declarations in
\`src/catalogue\` and their audits, so edit those. \`schemesmith show NAME\` prints a declaration, and
\`schemesmith list --problem FILE\` names the schemes that take a problem.`,
    "## Schemes",
    `A claimed order is the source's, or ours for a repair or a textbook scheme. The derived order and the stability
are those of [the audit](audit.md), for smooth solutions and the default options. With no space axis, stability is that
of the test equation whose right side is \`lambda*u\`. Where there is no expansion,
\`schemesmith verify\` measures the order. The Galerkin papers state their orders in an energy norm, so the derived order
can be higher. [Findings](findings.md) has the evidence for each refuted claim.`,
    ...(await schemeSections(schemes)),
    "## Operators",
    `Each operator equals its target times (1 + leading term + …), where \`h\` is the step, \`D\` the derivative and \`z\` one
step back. In a scheme, write \`_\` for the \`-\` in a name.`,
    await operatorTable(operators),
  ];
  return format(sections.join("\n\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}
