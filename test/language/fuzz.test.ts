import { join } from "node:path";
import { expect, it } from "vitest";
import { audit } from "../../src/api/audit.js";
import { solve } from "../../src/api/solve.js";
import { libraryAt, readDeclaration } from "../../src/catalogue/index.js";
import { readDocument } from "../../src/language/document.js";
import { readProblem } from "../../src/language/read-problem.js";
import { InputError } from "../../src/language/source.js";
import { genericProblem } from "../../src/lower/generic-problem.js";
import { lower } from "../../src/lower/lower.js";
import { RunError, SetupError } from "../../src/runtime/errors.js";
import { mutated, pick, samplesIn, seeded } from "./mutations.js";
import { EULER, folderWith, HEAT, yamlOf } from "./reading.js";

/** SCHEMESMITH_FUZZ=100 runs a hundred times as many inputs. */
const SCALE = Number(process.env.SCHEMESMITH_FUZZ ?? 1);

const SCHEMES = samplesIn("src/catalogue/schemes");
const OPERATORS = samplesIn("src/catalogue/operators");
const PROBLEMS = samplesIn("examples/papers").filter((text) => !/^mesh:/m.test(text));

const inFile = (text: string): string => join(folderWith({ "input.yaml": text }), "input.yaml");
const GRID = { x: 6, t: 4 };

function readAndLower(text: string): void {
  const declaration = readDeclaration(readDocument({ name: "input.yaml", text }), libraryAt("."));
  if (declaration.kind === "scheme") lower(genericProblem(declaration.scheme).problem, declaration.scheme);
}

const isExplained = (error: unknown): boolean =>
  error instanceof InputError ? error.span !== undefined : error instanceof SetupError || error instanceof RunError;

it.each<[string, number, readonly string[], (text: string) => unknown]>([
  ["reading a problem", 400, PROBLEMS, (text) => readProblem(readDocument({ name: "input.yaml", text }), ".")],
  ["reading an operator", 200, OPERATORS, readAndLower],
  ["lowering a scheme", 250, SCHEMES, readAndLower],
  ["auditing an operator", 25, OPERATORS, (text) => audit(inFile(text))],
  ["auditing a scheme", 25, SCHEMES, (text) => audit(inFile(text))],
  ["solving a problem", 30, [yamlOf(HEAT)], (text) => solve(inFile(text), { grid: GRID })],
  [
    "solving by a scheme",
    30,
    [yamlOf(EULER)],
    (text) => solve(inFile(yamlOf(HEAT)), { scheme: inFile(text), grid: GRID }),
  ],
])(
  "%s gives a result or a located error after any small change",
  async (_, count, samples, use) => {
    let results = 0;
    for (let seed = 0; seed < count * SCALE; seed++) {
      const random = seeded(seed);
      const text = mutated(pick(samples, random), samples, random);
      try {
        await use(text);
        results++;
      } catch (error) {
        if (!isExplained(error)) throw new Error(`seed ${seed}:\n${text}`, { cause: error });
      }
    }
    expect(results).toBeGreaterThan(0);
  },
  120_000 * SCALE,
);
