import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/language/document.js";
import { OPERATOR_KEYS } from "../../src/language/operator.js";
import { PROBLEM_KEYS } from "../../src/language/read-problem.js";
import { SCHEME_KEYS } from "../../src/language/read-scheme.js";
import type { Node } from "../../src/language/tree.js";
import { packageFile } from "../../src/package-files.js";

const read = (file: string): string => readFileSync(packageFile(file), "utf8");
const filesIn = (folder: string): string[] => readdirSync(packageFile(folder)).map((file) => `${folder}/${file}`);

function dataOf(node: Node): unknown {
  if (node.kind === "list") return node.items.map(dataOf);
  if (node.kind === "mapping")
    return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, dataOf(value)]));
  return /^(true|false|\d+)$/.test(node.text) ? JSON.parse(node.text) : node.text;
}

const documentAt = (file: string): object => dataOf(readDocument({ name: file, text: read(file) })) as object;

describe.each([
  { kind: "problem", keys: PROBLEM_KEYS, files: ["test/install/subdiffusion.yaml"] },
  { kind: "scheme", keys: SCHEME_KEYS, files: filesIn("src/catalogue/schemes") },
  { kind: "operator", keys: OPERATOR_KEYS, files: filesIn("src/catalogue/operators") },
])("the JSON Schema of a $kind", ({ kind, keys, files }) => {
  const schema = JSON.parse(read(`schemas/${kind}.json`));
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  const starter = `templates/starters/${kind}.yaml`;

  it("describes exactly the keys that the reader knows", () => {
    const described = Object.keys(schema.properties).filter((key) => schema.properties[key].description);
    expect(Object.keys(schema.properties).sort()).toEqual(["$schema", ...keys].sort());
    expect(described.sort()).toEqual([...keys].sort());
  });

  it("accepts the files that ship", () => {
    for (const file of [starter, ...files]) {
      validate(documentAt(file));
      expect(validate.errors, file).toBeNull();
    }
  });

  it("refuses an unknown key, and a missing one", () => {
    const document = documentAt(starter);
    expect(validate({ ...document, titel: "misspelt" })).toBe(false);
    expect(validate({ ...document, [schema.required[0]]: undefined })).toBe(false);
  });
});
