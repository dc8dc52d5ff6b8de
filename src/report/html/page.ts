import Handlebars from "handlebars";
import type { Block, Inline } from "../latex/blocks.js";
import { scripts, styles, templateText } from "./assets.js";
import type { PlotData } from "./plot-data.js";
import { clipped, typeset } from "./typeset.js";

const LONGEST_CODE = 100_000;
const LONGEST_DECLARATION = 20_000;
const LONGEST_LABEL = 200;

export interface ReportOptions {
  /** The command that reproduces the page. */
  readonly command?: string;
}

export interface Section {
  readonly heading: string;
  /** These stand above the blocks. */
  readonly plots?: readonly PlotData[];
  readonly blocks: readonly Block[];
}

export interface Page {
  /** The command whose result this is. */
  readonly kind: string;
  readonly title: string;
  readonly subtitle?: string;
  readonly verdict?: { readonly passed: boolean; readonly text: string };
  /** The figures that a reader looks for first. */
  readonly facts: readonly (readonly [label: string, ...value: Inline[]])[];
  readonly sections: readonly Section[];
  readonly declaration?: string;
  readonly code?: string;
  readonly command?: string;
}

/** Inside a script element only `<` could end the data early. Names are cut, as they may be of any length. */
function scriptJson(data: PlotData): string {
  const shortened = (key: string, value: unknown): unknown =>
    typeof value === "string" && key !== "codes" ? clipped(value, LONGEST_LABEL) : value;
  return JSON.stringify(data, shortened).replaceAll("<", "\\u003c");
}

function listing(heading: string, text: string | undefined, length: number): object[] {
  if (!text) return [];
  const count = text.trimEnd().split("\n").length;
  const lines = count === 1 ? "1 line" : `${count} lines`;
  return [{ heading, lines, text: text.slice(0, length).trimEnd(), isCutShort: text.length > length }];
}

export function renderPage(page: Page): string {
  const sections = page.sections
    .filter(({ plots = [], blocks }) => plots.length + blocks.length > 0)
    .map(({ heading, plots = [], blocks }) => ({ heading, plots: plots.map(scriptJson), ...typeset(blocks) }));
  const values = typeset(page.facts.map(([, ...line]) => ({ kind: "paragraph", line }))).blocks;
  const handlebars = Handlebars.create();
  // Left to itself, Handlebars would indent what a partial prints.
  const compile = (name: string): Handlebars.TemplateDelegate =>
    handlebars.compile(templateText(`${name}.hbs`).trimEnd(), { preventIndent: true });
  for (const name of ["inline", "block"]) handlebars.registerPartial(name, compile(name));
  const html = compile("page")({
    kind: page.kind,
    title: clipped(page.title, LONGEST_LABEL),
    subtitle: page.subtitle && clipped(page.subtitle),
    verdict: page.verdict,
    facts: values.map(({ paragraph }, k) => ({ label: page.facts[k][0], value: paragraph })),
    sections,
    listings: [
      ...listing("Declaration", page.declaration, LONGEST_DECLARATION),
      ...listing("Generated code", page.code, LONGEST_CODE),
    ],
    command: page.command && clipped(page.command, LONGEST_DECLARATION),
    styles: styles(),
    scripts: sections.some(({ plots }) => plots.length > 0) ? scripts() : [],
  });
  return `${html}\n`;
}
