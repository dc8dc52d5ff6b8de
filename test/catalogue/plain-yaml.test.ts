import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseDocument, visit } from "yaml";
import { packageFile } from "../../src/package-files.js";

const files = ["operators", "schemes"].flatMap((folder) =>
  readdirSync(packageFile(`src/catalogue/${folder}`)).map((name) => `${folder}/${name}`),
);

// Our reader takes more than YAML does, but editors and other tools must read a copy of an entry too.
it.each(files)("%s is plain YAML", (file) => {
  const document = parseDocument(readFileSync(packageFile(`src/catalogue/${file}`), "utf8"));
  expect(document.errors.map(({ message }) => message)).toEqual([]);
  visit(document, {
    Scalar(_, { value }) {
      const text = String(value);
      expect(text.split("(").length, `a comma has cut ${text} short`).toBe(text.split(")").length);
    },
  });
});
