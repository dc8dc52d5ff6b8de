// Writes the solvers under generated/ again.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { replaceFile } from "../src/files/replace.js";
import { packageFile } from "../src/package-files.js";
import { currentTexts, generatedNames } from "./generated-solvers.js";

for (const name of generatedNames) {
  const [folder, texts] = [packageFile(`generated/${name}`), await currentTexts(name)];
  mkdirSync(folder, { recursive: true });
  for (const file of readdirSync(folder)) if (!texts.has(file)) rmSync(join(folder, file));
  for (const [file, text] of texts) replaceFile(join(folder, file), text);
  console.log(`generated/${name}: ${[...texts.keys()].join(", ")}`);
}
