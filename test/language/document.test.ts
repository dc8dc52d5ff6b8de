import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseDocument, stringify } from "yaml";
import { documentOf, readDocument } from "../../src/language/document.js";
import { LIMITS } from "../../src/language/limits.js";
import type { List, Mapping, Node, Scalar } from "../../src/language/tree.js";
import { dataOf, expectResultOrLocatedError, refusal } from "./reading.js";

const read = (text: string) => readDocument({ name: "p.yaml", text });
const scalarsOf = (node: Node): Scalar[] =>
  node.kind === "scalar"
    ? [node]
    : (node.kind === "list" ? node.items : node.entries.flatMap(({ key, value }) => [key, value])).flatMap(scalarsOf);

describe("readDocument", () => {
  it.each<[string, unknown]>([
    ["a: 1.50\nb: 1e-3\nc:\nd: null\ne: 'null'", { a: "1.50", b: "1e-3", c: "", d: "", e: "null" }],
    ["# nothing\n", ""],
    ["d: {f: max(x, t), g: 1}", { d: { f: "max(x, t)", g: "1" } }],
    ["w: [0 < a, min(a, b) > 0, a != 1]", { w: ["0 < a", "min(a, b) > 0", "a != 1"] }],
    ["s: [u[n-1, i+1] = 0, (u)[0]]", { s: ["u[n-1, i+1] = 0", "(u)[0]"] }],
    ["f: x < 1 ? 1 : 0 # step", { f: "x < 1 ? 1 : 0" }],
    ["f: x < 1\n  # why\n  ? 1\n  : 0\ng: 2", { f: "x < 1\n? 1 : 0", g: "2" }],
    ["f:\n  x < 1 ? 1 : 0", { f: "x < 1 ? 1 : 0" }],
    ["f:\n  x < 1 ?\n  1 : 0", { f: "x < 1 ? 1 : 0" }],
    ["- x < 1 ? 1 : 0\n- -u\n- (a)", ["x < 1 ? 1 : 0", "-u", "(a)"]],
    ["{f: x < 1 ? a ? 1 : 2 : 0, g: [x ? 1:0]}", { f: "x < 1 ? a ? 1 : 2 : 0", g: ["x ? 1:0"] }],
    ["{f: [1 - x]*2, g: 1}", { f: "[1 - x]*2", g: "1" }],
    ["b:\n  x = 1: dx(u) = 0", { b: { "x = 1": "dx(u) = 0" } }],
    ["b: {x = 0: 0, x=1:dx(u) = 0}", { b: { "x = 0": "0", "x=1": "dx(u) = 0" } }],
    ["f: - x\ng: [1 - x]*2\nh: !(x > 0)\ni: |x|", { f: "- x", g: "[1 - x]*2", h: "!(x > 0)", i: "|x|" }],
    ["a:\n\tb:\n\t\t- 1\n\tc: 2", { a: { b: ["1"], c: "2" } }],
    ["a:\n    b: 1\n\tc: 2", { a: { b: "1", c: "2" } }],
    ["a:1\nb:\n  c:[0,1]\nd:x?1:0", { a: "1", b: { c: ["0", "1"] }, d: "x?1:0" }],
    ["s:\n  - https://doi.org/10.1/a\n  - C:\\a", { s: ["https://doi.org/10.1/a", "C:\\a"] }],
    ["s:\n  - doi:10.1016/j.jcp", { s: ["doi:10.1016/j.jcp"] }],
    ['// a\n{"a": 1 /* b */, "c": [2,], // d\n}', { a: "1", c: ["2"] }],
    ["\ufeffa:\u00a01\nb:\n\u00a0\u00a0c: 2", { a: "1", b: { c: "2" } }],
    ["{“a”: “x, y”, ‘b’: ‘z’}", { a: "x, y", b: "z" }],
    ["a: 1\rb: >\r\n  x\r\n  y\r\nc: 3\u2028d: 4", { a: "1", b: "x y\n", c: "3", d: "4" }],
    ["%YAML 1.2\n---\na: 1\n...\n", { a: "1" }],
    ["a: &p {x: &q 1}\nb: *q\nc:\n  <<: *p\n  y: [*q]", { a: { x: "1" }, b: "1", c: { x: "1", y: ["1"] } }],
    ["a: &p\n  - 1\nb: {c: *p}", { a: ["1"], b: { c: ["1"] } }],
    [
      "a: [[ 9,10, 8], [0,1]]\nb: [-2,-1, 0,1,2]",
      {
        a: [
          ["9", "10", "8"],
          ["0", "1"],
        ],
        b: ["-2", "-1", "0", "1", "2"],
      },
    ],
    ["a:\n[\n1\n]\nb: 2", { a: ["1"], b: "2" }],
    ["w: [a > 0,0 < b]", { w: ["a > 0", "0 < b"] }],
  ])("reads %j", (text, data) => expect(dataOf(read(text))).toEqual(data));

  it.each<[string, RegExp]>([
    ["a: 1\nb: 2\na: 3", /3:1: error: duplicate key "a", on lines 1 and 3/],
    ['{"a": 1, "a": 2}', /duplicate key "a", on line 1, columns 2 and 10/],
    ["p: {alpha: 0,5}", /1:12: error: 0,5 has a decimal comma[^]*write 0\.5/],
    ["p: {alpha: 0,5, b: 1}", /decimal comma/],
    ["x: [0, 0,5]", /1:8: error: 0,5 has a decimal comma/],
    ["x: [0,5; 1,5]", /decimal comma/],
    ["w: [a > 0,5]", /decimal comma/],
    ["a: 1\n---\nb: 2", /3:1: error: a second document/],
    ["{}\n{}", /a second document/],
    ["a: !!float 1", /tags are not read: !!float/],
    ["a: [!foo 1]", /tags are not read/],
    ["boundary: x = 1: u = 0", /write {2}boundary: "x = 1: u = 0"/],
    ["a: 1\n  b: 2", /2:3: error: this key is indented/],
    ["a:\n    b: 1\n  c: 2", /3:3: error: this line does not fit/],
    ["a: u\n+ 1\nb: 2", /2:1: error: expected "key: value"/],
    ["a: 1\nb = 2", /2:1: error: expected "key: value"/],
    ["a = 1\nb: 2", /1:1: error: expected "key: value"/],
    ["d: {f: max(x, t, g: 1}", /1:11: error: this "\(" is never closed/],
    ["x: [0, 1\nt: [0, 2]", /1:9: error: a comma or a closing bracket is missing/],
    ["p: {a: 1 b: 2}", /put a comma before the next key/],
    ["p: {a = 1}", /write a: 1/],
    ['{"a": 1\n "b": 2}', /a comma or a closing bracket is missing/],
    ['a: "x\nb: "y"', /1:4: error: this quote is not closed/],
    ['m: "C:\\work"', /1:7: error: unknown escape/],
    ["a: *b", /alias \*b has no anchor/],
    ["a: &a [*a]", /has no anchor/],
    ["a:\n    b:\n\tc: 1", /depends on the width of a tab/],
    ["a: \u001b[0m", /control character/],
  ])("refuses %j", (text, message) => expect(refusal(() => read(text))).toMatch(message));

  it.each([
    "f: a +\n   b + HERE",
    "f: 'it''s\n\n  HERE'",
    'f: "\\u03b1\\t\\U0001D6FC \\\n   + HERE"',
    "f: >- # note\r\n  a\r\n\r\n    b\r\n  HERE\r\n",
    "g:\n\tf: |\n\t\ta\n\t\tHERE",
    "{f: max(a,\n  HERE)}",
  ])("locates a word in %j", (text) => {
    const scalar = scalarsOf(read(text)).at(-1)!;
    const at = scalar.text.indexOf("HERE");
    expect(scalar.locate(at, at + 4)).toMatchObject({ start: text.indexOf("HERE"), end: text.indexOf("HERE") + 4 });
  });

  it("takes a mesh of 20,000 nodes", () => {
    const nodes = Array.from({ length: 20_000 }, (_, k) => [k / 7, k / 3]);
    const triangles = Array.from({ length: 40_000 }, (_, k) => [k, k + 1, k + 2]);
    const { entries } = read(`nodes: ${JSON.stringify(nodes)}\ntriangles: ${JSON.stringify(triangles)}`) as Mapping;
    expect(entries.map(({ value }) => (value as List).items.length)).toEqual([20_000, 40_000]);
  });

  const laughs = Array.from({ length: 12 }, (_, k) => `a${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`)}]`);
  it.each([
    ["size", () => " ".repeat(LIMITS.fileSize + 1)],
    ["brackets", () => "[".repeat(100_000)],
    ["dashes", () => "- ".repeat(100_000)],
    ["lines", () => "\n".repeat(LIMITS.lines + 1)],
    ["entries", () => `${"- ".repeat(50)}1\n`.repeat(LIMITS.blockEntries / 40)],
    ["aliases", () => ["a0: &a0 x", ...laughs].join("\n")],
  ])("limits %s", (_, text) => expect(refusal(() => read(text()))).toMatch(/the limit of/));

  it("agrees with the yaml package on what that package writes", () => {
    const word = fc.string({ unit: fc.constantFrom(..."ab1 -+*()#'\"\\\n,:"), maxLength: 60 });
    const key = fc.stringMatching(/^[a-m]{1,4}$/);
    // Left out, as read otherwise on purpose: unbalanced brackets, `key:value`, and blanks at the ends of lines.
    const balanced = word.map((text) =>
      text.replace(/[()]/g, "(x)").replace(/:/g, ": b").replace(/ +\n/g, "\n").trimEnd(),
    );
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        balanced,
        fc.array(tie("tree"), { maxLength: 3 }),
        fc.dictionary(key, tie("tree"), { maxKeys: 3 }),
      ),
    }));
    const style = fc.record({
      collectionStyle: fc.constantFrom("block" as const, "flow" as const),
      defaultStringType: fc.constantFrom(
        "PLAIN" as const,
        "QUOTE_DOUBLE" as const,
        "QUOTE_SINGLE" as const,
        "BLOCK_FOLDED" as const,
      ),
      defaultKeyType: fc.constant("PLAIN" as const),
      indentSeq: fc.boolean(),
      lineWidth: fc.constantFrom(30, 80),
    });
    const agrees = fc.property(tree, style, (value, options) => {
      const text = stringify({ root: value }, options);
      const reference = parseDocument(text, { schema: "failsafe" });
      fc.pre(reference.errors.length === 0);
      expect(dataOf(read(text))).toEqual(reference.toJS());
    });
    fc.assert(agrees, { seed: 1, numRuns: 500 });
  });

  it("gives a result or a located error for any text", () => {
    const pieces = [
      ..."{}[](),:?#\"'“”\\|>!&*-\t\r\n ",
      "a",
      "0",
      "\n  ",
      "a: ",
      "- ",
      "&a ",
      "*a",
      "---",
      "//",
      "/*",
      "<<: ",
      ": >\n ",
    ];
    const reads = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 25, size: "max" }), (text) =>
      expectResultOrLocatedError(() => {
        for (const scalar of scalarsOf(read(text))) {
          const { start, end } = scalar.locate(0, scalar.text.length);
          expect(scalar.span.start <= start && start <= end && end <= scalar.span.end).toBe(true);
        }
      }),
    );
    fc.assert(reads, { seed: 2, numRuns: 3000 });
  });
});

describe("documentOf", () => {
  it("keeps plain data as text", () => {
    const value = { a: 1e-7, b: Float64Array.of(0, 5), c: undefined, d: 'x\n"y"', e: null, ["__proto__"]: true };
    expect(dataOf(documentOf(value, "problem"))).toEqual({
      a: "1e-7",
      b: ["0", "5"],
      d: 'x\n"y"',
      e: "",
      ["__proto__"]: "true",
    });
  });

  const cyclic: unknown[] = [];
  cyclic.push(cyclic);
  it.each<[unknown, RegExp]>([
    [{ define: { f: () => 1 } }, /is a function[^]*problem\.define\.f/],
    [{ x: [0, NaN] }, /NaN[^]*problem\.x\[1\]/],
    [{ p: new Map() }, /is a Map/],
    [cyclic, /contains itself/],
  ])("refuses what is not data, case %#", (value, message) => {
    expect(refusal(() => documentOf(value, "problem"))).toMatch(message);
  });
});
