import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { solve } from "../../src/api/solve.js";
import type { SolveResult } from "../../src/api/types.js";
import { packageFile } from "../../src/package-files.js";
import { workspace } from "../cli/program.js";
import { folderWith } from "./reading.js";

const PLAIN = "u v a b f K g c A p".split(" ");
const ODD = "constructor __proto__ process class Math eval size grid toString length".split(" ");
const TITLE = '=cmd|x */ throw 1; /*\n</script><script>alert(1)</script>\u2028 \\input{x} `$(x)` {{x}} "';

/** One system and one scheme, under any names for fields, parameters, definitions, constants and operators. */
function declared([u, v, a, b, f, K, g, c, A, p]: readonly string[], title = "plain") {
  const problem = {
    title,
    equation: [`dt(${u}) = ${a}*dxx(${u}) + ${v} + ${f}`, `dt(${v}) = ${b}*dxx(${v}) - ${u}^2`],
    domain: { x: [0, 1], t: [0, 1] },
    parameters: { [a]: 0.5, [b]: 0.25 },
    define: { [f]: `${a}*sin(x + t)` },
    initial: { [u]: "x*(1 - x)", [v]: 0 },
    boundary: 0,
    exact: { [v]: 0 },
  };
  const scheme = {
    scheme: title,
    title,
    source: title,
    for: `dt(w) = ${K}*dxx(w) + ${g}(x, t, w)`,
    constants: { [c]: `${K}*ht/hx^2` },
    operators: { x: { [A]: "z - 2 + 1/z" } },
    unknowns: { [p]: "w" },
    step: [`${p} = w[n-1] + ht*${g}(x, t, w)[n-1]`, `w - ${p} = ${c}*${A}(w)`],
  };
  return { problem, scheme };
}

function solved(names: readonly string[], title?: string): Promise<SolveResult> {
  const { problem, scheme } = declared(names, title);
  return solve(problem, { scheme, grid: { x: 4, t: 3 }, at: [{ x: 0.5 }] });
}

function typeErrors(modules: readonly string[]): string[] {
  const files = Object.fromEntries(modules.map((code, k) => [`solver${k}.mts`, code]));
  const folder = folderWith(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const program = ts.createProgram(paths, {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    lib: ["lib.es2023.d.ts"],
    types: [],
    module: ts.ModuleKind.NodeNext,
    paths: { "schemesmith/runtime": [packageFile("src/runtime/index.ts")] },
  });
  return paths
    .map((path) => program.getSourceFile(path)!)
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

describe("names and titles stay plain text", () => {
  it("in a solver, which compiles and gives the same numbers", async () => {
    const plain = await solved(PLAIN);
    const modules: string[] = [];
    for (let turn = 0; turn < ODD.length; turn += 2) {
      const names = ODD.map((_, k) => ODD[(k + turn) % ODD.length]);
      const { values, errors, code } = await solved(names, TITLE);
      const written = new Map(Object.entries<number>(JSON.parse(JSON.stringify(values[0]))));
      for (const k of [0, 1]) expect(written.get(names[k])).toBeCloseTo(plain.values[0][PLAIN[k]], 13);
      expect(Object.keys(errors!.byField)).toEqual([names[1]]);
      expect(code).not.toContain("</script");
      modules.push(code);
    }
    expect(typeErrors(modules)).toEqual([]);
  });

  it("in pages, LaTeX and tables", async () => {
    const { problem, scheme } = declared(ODD, TITLE);
    const { folder, run } = workspace({ "p.json": JSON.stringify(problem), "=s.json": JSON.stringify(scheme) });
    const read = (name: string): string => readFileSync(join(folder, name), "utf8");
    const ends = await Promise.all([
      run("audit =s.json --problem p.json --latex"),
      run("solve p.json --scheme =s.json --grid x=4,t=3 --out u.csv --report u.html"),
      run("sweep p.json --over scheme==s.json --over class=1 --grid x=4,t=3 --at x=0.5 --workers 1 --out rows.csv"),
    ]);
    expect(ends.map(({ status, stderr }) => (status === 0 ? "" : stderr))).toEqual(["", "", ""]);
    expect(ends[0].stdout).not.toContain("\\input{");
    expect(read("u.html")).not.toContain("<script>alert");
    expect(read("u.csv")).toMatch(/^.*constructor,__proto__.*\n/);
    expect(read("rows.csv")).not.toMatch(/(^|,)"?=|function|object/m);
  });
});
