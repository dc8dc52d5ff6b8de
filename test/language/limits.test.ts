import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadScheme } from "../../src/api/input.js";
import { LIMITS } from "../../src/language/limits.js";
import { MAX_NODES } from "../../src/language/mesh/draft.js";
import { lower } from "../../src/lower/lower.js";
import { packageFile } from "../../src/package-files.js";
import { RUN_LIMITS } from "../../src/runtime/setup.js";
import { folderWith, problemOf, refusal, schemeOf } from "./reading.js";

const times = (count: number, item: (k: number) => string): string[] =>
  Array.from({ length: count }, (_, k) => item(k));

/** Definitions that each use the one before, ending in f. */
const chain = (count: number, next: (name: string) => string): string =>
  `{f: d${count}, d0: x, ${times(count, (k) => `d${k + 1}: ${next(`d${k}`)}`)}}`;

it.each<[string, () => unknown, string]>([
  ["definitions that double", () => problemOf({ define: chain(60, (d) => `sin(${d}) + cos(${d})`) }), "parts"],
  ["a long chain", () => problemOf({ define: chain(900, (d) => d) }), "levels deep"],
  [
    "a deep chain",
    () => problemOf({ define: chain(90, (d) => "sin(".repeat(200) + d + ")".repeat(200)) }),
    "levels deep",
  ],
  ["many names", () => problemOf({ parameters: `{${times(1001, (k) => `p${k}: 1`)}}` }), "1000 names"],
  ["many equations", () => problemOf({ equation: `[${times(101, (k) => `dt(u${k}) = 1`)}]` }), "100 equations"],
  [
    "nested integrals",
    () => problemOf({ initial: `${"integral(".repeat(4)}s${", s, 0, 1)".repeat(4)}` }),
    "limit of 3",
  ],
  ["a far index", () => schemeOf({ step: "u = u[i + 1e9]" }), "200 points"],
  ["a wide stencil", () => schemeOf({ operators: "{x: {Dxx: (1 - z^20)^20}}" }), "200 points"],
  [
    "constants that double",
    () => schemeOf({ constants: chain(60, (d) => `${d}/${d}`).replace("f:", "c:"), step: "u = c" }),
    "symbolic work",
  ],
  [
    "a search for a match",
    () =>
      lower(
        problemOf({ equation: `dt(u) = ${times(300, (k) => `riesz(u, x, 1 + ${k + 1}*K/400)`).join("+")} + u^2` }),
        loadScheme("wsgd-cn"),
      ),
    "symbolic work",
  ],
  [
    "imports that double",
    () => {
      const text = (k: number): string =>
        `operator: o\napproximates: 1\ngenerating: 1\n${k < 40 ? `use: {a: ${k + 1}.yaml, b: ${k + 1}.yaml}` : ""}`;
      const files = Object.fromEntries(times(41, text).map((contents, k) => [`${k}.yaml`, contents]));
      return schemeOf({ use: "{a: 0.yaml}" }, folderWith(files));
    },
    "100 files",
  ],
])("refuses %s", (_, read, cause) => expect(refusal(read)).toMatch(new RegExp(`^\\S+:\\d+:\\d+: error: .*${cause}`)));

it("has every limit in docs/limits.md, with its value", () => {
  const rows = readFileSync(packageFile("docs/limits.md"), "utf8").matchAll(/^\|.*\| +([\d,]+) \| `(\w+)` +\|$/gm);
  const stated = Object.fromEntries([...rows].map(([, value, name]) => [name, Number(value.replaceAll(",", ""))]));
  expect(stated).toEqual({ ...LIMITS, ...RUN_LIMITS, MAX_NODES });
});
