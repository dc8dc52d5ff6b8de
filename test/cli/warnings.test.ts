import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packageFile } from "../../src/package-files.js";
import { SUBDIFFUSION, workspace } from "./program.js";

const untitled = (path: string): string =>
  readFileSync(packageFile(`src/catalogue/${path}.yaml`), "utf8").replace(/^title:.*\n|[^\0-\x7f]/gm, "");

const FILES = {
  "p.yaml": SUBDIFFUSION,
  "named.yaml": `${SUBDIFFUSION}scheme: s.yaml\n`,
  "s.yaml": untitled("schemes/l1-compact"),
  "o.yaml": untitled("operators/five-point"),
};

it.each([
  ["solve named.yaml --grid x=4,t=4", "named s"],
  ["audit s.yaml --problem p.yaml", "s p"],
  ["audit o.yaml", "o"],
  ["weights o.yaml", "o"],
  ["verify s.yaml --problem p.yaml", "s p"],
  ["generate p.yaml --scheme s.yaml --out solver", "p s"],
  ["compare p.yaml --scheme s.yaml,l1-compact --levels 1", "p s"],
  ["sweep p.yaml --over scheme=s.yaml --over t=4,8 --grid x=4 --workers 1", "p s"],
  ["show s.yaml", "s"],
  ["show --problem p.yaml", "p"],
  ["list --problem p.yaml", "p"],
])("%s warns once of each code page that it guessed", async (command, names) => {
  const { folder, run } = workspace();
  for (const [name, text] of Object.entries(FILES))
    writeFileSync(join(folder, name), `title: Mémoire\n${text}`, "latin1");
  const { status, stdout, stderr } = await run(`${command} --json`);
  expect(stderr.match(/(?<=^warning: )\w+(?=\.yaml is not UTF-8)/gm)).toEqual(names.split(" "));
  expect([status, typeof JSON.parse(stdout)]).toEqual([0, "object"]);
});
