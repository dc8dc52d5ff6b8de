import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { packageFile } from "../src/package-files.js";

const eslint = new ESLint({ cwd: packageFile(".") });

it.each([
  ["src/runtime/a.ts", 'import "../algebra/expr.js";', 1],
  ["src/runtime/a.ts", 'import "node:fs";', 1],
  ["src/runtime/linear/a.ts", 'import "../errors.js";', 0],
  ["src/language/a.ts", 'export type { Domain } from "../runtime/domain.js";', 0],
  ["src/language/a.ts", 'export { box } from "../runtime/domain.js";', 1],
  ["src/cli/a.ts", 'await import("../plan/a.js");', 1],
  ["src/study/a.ts", 'import "../api/solve.js";', 1],
  ["src/api/a.ts", 'import "../sweep/index.js";', 1],
  ["src/unheard-of/a.ts", 'import "../api/input.js";', 1],
])("in %s, %s breaks %i import rules", async (file, code, count) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: packageFile(file) });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill("architecture/imports"));
});
