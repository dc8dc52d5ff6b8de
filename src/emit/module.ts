import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { CodeBlockWriter, ts } from "ts-morph";
import type { Procedure, Program } from "../plan/program.js";
import { packageFile } from "../package-files.js";
import { ExpressionPrinter, keyOf, quoted } from "./expression.js";
import { Names } from "./names.js";
import { commentText, writeStatements } from "./statements.js";

export interface ModuleOptions {
  /** The lines of the opening comment. */
  readonly header: readonly string[];
  /** Without them, every parameter must be given. */
  readonly defaults?: ReadonlyMap<string, number>;
  /** Whether the domain is a triangulation, and one to use when none is given. */
  readonly mesh?: { readonly fallback?: Readonly<Record<"x" | "y" | "triangles", readonly number[]>> };
  /** The factors of Richardson extrapolation. */
  readonly refinements?: readonly number[];
}

const TYPES = { number: "number", array: "Float64Array" };

const templates = Handlebars.create();
templates.registerHelper({ comment: commentText, quoted, key: keyOf, json: (value: unknown) => JSON.stringify(value) });

/** Fills a file of templates/. Whatever comes from a user must pass through the helper comment, quoted or key. */
export function render(template: string, values: object): string {
  return templates.compile(readFileSync(packageFile(`templates/${template}.hbs`), "utf8"), { noEscape: true })(values);
}

/** The TypeScript module of a solver. */
export function emitModule(program: Program, { header, defaults, mesh, refinements }: ModuleOptions): string {
  const imports = new Set(["parameterValues", "runToEnd", ...(refinements ? ["extrapolated"] : [])]);
  const names = new Names(program.hints);
  const parameters = program.parameters.map(([name, variable]) => ({
    name,
    variable: names.of(variable),
    value: JSON.stringify(defaults?.get(name)),
  }));
  // Procedures are written after the set-up, but its names must not hide theirs.
  for (const { name } of program.procedures) names.of(name);
  const body = new CodeBlockWriter({ indentNumberOfSpaces: 2 }).setIndentationLevel(1);
  const writeProcedure = ({ name, purpose, parameters: own, body: statements, result }: Procedure): void => {
    const inner = names.inner();
    const list = own.map((each) => `${each.isIdle ? "_" : ""}${inner.of(each.name)}: ${TYPES[each.type]}`).join(", ");
    body
      .blankLine()
      .writeLine(`/** ${purpose} */`)
      .write(`function ${names.of(name)}(${list}): ${result ? "Fields" : "void"}`);
    body.block(() => {
      writeStatements(body, statements, inner, imports);
      if (result) body.writeLine(`return ${new ExpressionPrinter(inner, imports).value(result.value)};`);
    });
  };
  writeStatements(body, program.setup, names, imports);
  program.procedures.forEach(writeProcedure);
  writeStatements(body.blankLine(), program.begin, names, imports);
  body.write(`return ${new ExpressionPrinter(names, imports).value(program.result)};`);

  const usesPlain = /\bplain\b/.test(body.toString());
  return render("solver", {
    header,
    imports: [...imports].sort(),
    parameters,
    mesh,
    refinements,
    usesPlain,
    body: body.toString(),
  });
}

/** The same module without its types, as CommonJS or as an ES module. */
export function toJavaScript(source: string, kind: "commonjs" | "module"): string {
  const module = kind === "module" ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS;
  return ts.transpileModule(source, { compilerOptions: { module, target: ts.ScriptTarget.ES2022 } }).outputText;
}
