import { existsSync, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { readDocument } from "../language/document.js";
import { didYouMean } from "../language/elaborate.js";
import { readNamedSource, readSource } from "../language/file.js";
import { scalarOf } from "../language/formula.js";
import { LIMITS } from "../language/limits.js";
import { type Operator, readOperator } from "../language/operator.js";
import { readScheme, type SchemeLibrary } from "../language/read-scheme.js";
import type { Scheme } from "../language/scheme.js";
import { splitPairs } from "../language/settings.js";
import { InputError, type Span } from "../language/source.js";
import type { Node, Scalar } from "../language/tree.js";
import { packageFile } from "../package-files.js";

type Kind = "operator" | "scheme";
export type Declaration = { kind: "operator"; operator: Operator } | { kind: "scheme"; scheme: Scheme };

const folderOf = (kind: Kind): string => packageFile(`src/catalogue/${kind}s`);
const LONGEST_REFERENCE = 4096;
const listings = new Map<Kind, string[]>();
const builtInOperators = new Map<string, Operator>();

export function catalogueNames(kind: Kind): readonly string[] {
  if (!listings.has(kind))
    listings.set(
      kind,
      readdirSync(folderOf(kind))
        .map((file) => file.replace(/\.yaml$/, ""))
        .sort(),
    );
  return listings.get(kind)!;
}

function catalogueDocument(kind: Kind, name: string): Node {
  return readDocument({ name: `${name}.yaml`, text: readSource(join(folderOf(kind), `${name}.yaml`)).text });
}

/** The files being read, so that a cycle of imports is found, and a count of all that the declaration has read. */
interface Imports {
  readonly files: readonly string[];
  readonly read: { count: number };
}

const noImports = (): Imports => ({ files: [], read: { count: 0 } });

export function libraryAt(directory: string, open = noImports()): SchemeLibrary {
  const library: SchemeLibrary = {
    names: () => catalogueNames("operator").map((name) => name.replaceAll("-", "_")),
    builtIn(call) {
      const name = call.replaceAll("_", "-");
      if (!catalogueNames("operator").includes(name)) return undefined;
      if (!builtInOperators.has(name))
        builtInOperators.set(name, readOperator(catalogueDocument("operator", name), library));
      return builtInOperators.get(name);
    },
    imported: (path, span) => readOperator(...openFile(path, directory, open, span)),
    scheme: (reference) => asScheme(find(reference, directory, open, "scheme", reference.span), reference.span),
  };
  return library;
}

/** `span` is the place where another file names it. */
function openFile(path: string, directory: string, { files, read }: Imports, span?: Span): [Node, SchemeLibrary] {
  const file = isAbsolute(path) ? path : join(directory, path);
  if (files.includes(resolve(file))) throw new InputError(`${path} imports itself`, span);
  if (++read.count > LIMITS.importedFiles)
    throw new InputError(`more than the limit of ${LIMITS.importedFiles} files are imported`, span);
  if (!existsSync(file))
    throw new InputError(`there is no file ${file}`, span, span && "A path is relative to the file that holds it.");
  const source = span ? readNamedSource(file, span) : readSource(file);
  return [readDocument(source), libraryAt(dirname(file), { files: [...files, resolve(file)], read })];
}

/** A scheme or an operator, whichever the document declares. */
export function readDeclaration(
  root: Node,
  library: SchemeLibrary,
  options: ReadonlyMap<string, Node> = new Map(),
): Declaration {
  const hasKey = (name: string): boolean =>
    root.kind === "mapping" && root.entries.some(({ key }) => key.text.trim().toLowerCase() === name);
  if (hasKey("equation") && !hasKey("step"))
    throw new InputError(
      "this is a problem, where a scheme or an operator is needed",
      root.span,
      "A problem is given to solve, or after --problem.",
    );
  if (!hasKey("operator") && !hasKey("approximates"))
    return { kind: "scheme", scheme: readScheme(root, library, options) };
  const [option] = options.values();
  if (option) throw new InputError("an operator has no options", option.span, "Give its parameters with --set.");
  return { kind: "operator", operator: readOperator(root, library) };
}

/** Where the last bracket of `name(…)` opens. A file's name may hold brackets too, but not at its end. */
function startOfOptions(text: string): number {
  if (!text.trimEnd().endsWith(")")) return text.length;
  for (let k = text.length - 1, depth = 0; k >= 0; k--) {
    if (text[k] === ")") depth++;
    else if (text[k] === "(" && --depth === 0) return k;
  }
  return text.length;
}

function find(reference: Scalar, directory: string, open: Imports, preferred: Kind, span?: Span): Declaration {
  const { text } = reference;
  if (text.length > LONGEST_REFERENCE) throw new InputError("this is too long for a name or a path", span);
  const cut = startOfOptions(text);
  const [name, end] = [text.slice(0, cut).trim(), text.lastIndexOf(")")];
  const inside = text.slice(cut + 1, end);
  const locate: Scalar["locate"] = (from, to) => reference.locate(cut + 1 + from, cut + 1 + to);
  const options = new Map(cut < text.length && inside.trim() ? splitPairs({ ...reference, text: inside, locate }) : []);
  const kind = [preferred, "scheme" as const, "operator" as const].find((candidate) =>
    catalogueNames(candidate).includes(name),
  );
  if (kind) return readDeclaration(catalogueDocument(kind, name), libraryAt(directory, open), options);
  if (/[./\\]/.test(name) || (name && existsSync(join(directory, name))))
    return readDeclaration(...openFile(name, directory, open, span), options);
  const hint = didYouMean(
    name,
    [...catalogueNames("scheme"), ...catalogueNames("operator")],
    "See the catalogue with: schemesmith list",
  );
  throw new InputError(`${name} is neither in the catalogue nor a file`, span, hint);
}

export function asScheme(declaration: Declaration, span?: Span): Scheme {
  if (declaration.kind === "scheme") return declaration.scheme;
  throw new InputError(
    `${declaration.operator.name} is an operator, where a scheme is needed`,
    span,
    "See the schemes with: schemesmith list",
  );
}

/** A catalogue name or a file, with options as in `name(option=value)`. */
export function loadDeclaration(reference: string, directory = ".", preferred: Kind = "scheme"): Declaration {
  return find(scalarOf(preferred, reference), directory, noImports(), preferred);
}
