// An ESLint rule that keeps each folder of src/ to the imports that its stage is allowed.
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** What it takes to read a user's text, and to say what is wrong with it. */
const READING = ["source", "diagnostic", "formula", "settings", "tree", "tokens", "keys", "spelling", "elaborate"].map(
  (m) => `language/${m}`,
);
/** The parts of the runtime that compute with numbers alone, and know nothing of grids. */
const NUMERICS = ["special", "quadrature", "generating", "complex", "errors"].map((module) => `runtime/${module}`);
const ERRORS = ["language/source", "runtime/errors"];

/**
 * What each folder may import besides itself: folders, or modules without their extension. `types` may be imported
 * with `import type` only. `packages: false` bars npm packages and Node's own modules too.
 */
const ALLOWED = {
  runtime: { code: [], packages: false },
  algebra: { code: NUMERICS },
  language: { code: ["algebra", "runtime/quadrature", "runtime/elements/triangles"], types: ["runtime"] },
  catalogue: { code: ["language", "package-files"] },
  lower: { code: ["language", "algebra"] },
  compose: { code: ["language", "algebra"] },
  analysis: { code: ["lower", "language", "algebra", ...NUMERICS], types: ["api/types"] },
  plan: {
    code: ["lower", "algebra", "language/source", "language/read-layout", "language/condition"],
    types: ["language", "runtime"],
  },
  // It reads the runtime only for the names that generated code must not shadow.
  emit: { code: ["plan", "algebra", "runtime/index", "package-files"] },
  compile: {
    code: ["algebra", "language", "lower", "analysis", "plan", "emit", "runtime", "files", "package-files"],
    types: ["api/types"],
  },
  files: { code: ERRORS },
  "package-files": { code: [] },
  api: {
    code: [
      ...["algebra", "language", "catalogue", "lower", "compose", "analysis", "compile", "emit", "runtime", "study"],
      ...["files", "package-files"],
    ],
  },
  study: {
    code: [
      "algebra",
      "language",
      "catalogue",
      "lower",
      "compose",
      "analysis",
      "compile",
      "runtime",
      "files",
      "package-files",
    ],
    types: ["api/types"],
  },
  sweep: { code: ["api", "study", "algebra", "language", "files", "package-files"], types: ["runtime"] },
  report: { code: ["api", "study", "files", "package-files", ...READING, ...ERRORS], types: ["analysis", "runtime"] },
  // Typesetting a scheme means reading its declaration again.
  "report/latex": {
    code: ["report", "api", "catalogue", "language", "algebra/format"],
    types: ["algebra", "analysis", "runtime"],
  },
  cli: {
    code: ["api", "study", "sweep", "report", "files", "package-files", ...READING, ...ERRORS],
    types: ["runtime"],
  },
  index: { code: ["api", "study", "sweep", "runtime", ...ERRORS], types: ["analysis"] },
};

const moduleAt = (path) =>
  relative(SOURCE, path)
    .replaceAll(sep, "/")
    .replace(/\.[jt]s$/, "");
const isAmong = (module, places = []) => places.some((place) => module === place || module.startsWith(`${place}/`));

/** Why `file` may not import `specifier`, or nothing if it may. */
function objection(file, specifier, isTypeOnly) {
  const folder = Object.keys(ALLOWED).findLast((place) => isAmong(moduleAt(file), [place]));
  if (!folder) return "This folder has no entry in scripts/import-rules.mjs.";
  const { code, types, packages = true } = ALLOWED[folder];
  if (!specifier.startsWith(".")) return packages ? undefined : `src/${folder} must import no package.`;
  const target = moduleAt(resolve(dirname(file), specifier));
  if (isAmong(target, [folder, ...code])) return undefined;
  if (isAmong(target, types)) return isTypeOnly ? undefined : `src/${folder} may import only types from ${target}.`;
  return `src/${folder} must not import ${target}.`;
}

export const importRules = {
  meta: { type: "problem", schema: [] },
  create(context) {
    function check({ source, importKind, exportKind }) {
      if (typeof source?.value !== "string") return;
      const message = objection(context.filename, source.value, (importKind ?? exportKind) === "type");
      if (message) context.report({ node: source, message });
    }
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};
