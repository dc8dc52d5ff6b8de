import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/language/document.js";
import { asItems, asMapping, asScalar, entriesOf, nearest } from "../../src/language/keys.js";
import { refusal } from "./reading.js";

const read = (text: string) => readDocument({ name: "p.yaml", text });
const KNOWN = ["equation", "initial", "repairedBy"];
const keysOf = (text: string) => [...entriesOf(read(text), KNOWN, "a problem").keys()];

describe("keys", () => {
  it("match in any letter case, and $schema is dropped", () => {
    expect(keysOf('$schema: s\n" Equation ": 1\nREPAIREDBY: 2')).toEqual(["equation", "repairedBy"]);
  });

  it("must be known, and given once", () => {
    expect(refusal(() => keysOf("intial: 1"))).toMatch(/unknown key "intial" in a problem[^]*did you mean "initial"/);
    expect(refusal(() => keysOf("constructor: 1"))).toContain("the keys are equation, initial, repairedBy");
    expect(refusal(() => keysOf("initial: 1\nInitial: 2"))).toContain('duplicate key "initial", on lines 1 and 2');
  });

  it("suggest only what is close", () => {
    const suggestions = ["equatoin", "init", "mesh", "x"].map((word) => nearest(word, [...KNOWN, "t"]));
    expect(suggestions).toEqual(["equation", "initial", undefined, undefined]);
  });
});

it("checks the kind of a node", () => {
  expect(refusal(() => asScalar(read("[1]"), "initial"))).toContain("initial must be a single value");
  expect(refusal(() => asMapping(read(""), "a problem"))).toContain("but this is empty");
  expect(["[1, 2]", "1"].map((text) => asItems(read(text)).length)).toEqual([2, 1]);
});
