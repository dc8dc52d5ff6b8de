import fc from "fast-check";
import temml from "temml";
import { describe, expect, it } from "vitest";
import { auditOperator } from "../../src/analysis/operator-audit.js";
import type { VerifyResult } from "../../src/api/types.js";
import { weights } from "../../src/api/weights.js";
import { catalogueNames, libraryAt } from "../../src/catalogue/index.js";
import { expansionLatex } from "../../src/report/latex/audit.js";
import { auditLatex, formulaLatex, verifyLatex, weightsLatex } from "../../src/report/latex/index.js";
import { breakLines, piecesOf, widthOf } from "../../src/report/latex/lines.js";
import { escapeText } from "../../src/report/latex/text.js";
import { catalogueScheme, sampleAudit } from "./html-samples.js";

const tex = String.raw;

const render = (latex: string): string => temml.renderToString(latex, { throwOnError: true, displayMode: true });

/** Typesets all the maths of a fragment, and counts it. */
function renderAll(fragment: string): number {
  const found = [...fragment.matchAll(/\\\[([^]*?)\\\]|(\\begin\{align\*\}[^]*?\\end\{align\*\})|(?<!\\)\$([^$]*)\$/g)];
  for (const [, display, aligned, inline] of found) render(display ?? aligned ?? inline);
  return found.length;
}

describe("formulas", () => {
  it.each([
    ["alpha1*Kx + K_beta*ht - Mean", tex`\alpha_{1}\,K_{x} + K_{\beta}\,h_{t} - \mathrm{Mean}`],
    ["f_u(x, u) + f_3(t)", "f_{u}(x, u) + f_{3}(t)"],
    ["Kx_t(x, t)", "K_{x,t}(x, t)"],
    ["zeta(alpha - 1)/gamma(2 - alpha)", tex`\frac{\zeta(\alpha - 1)}{\Gamma(2 - \alpha)}`],
    ["gamma*gamma(a)", tex`\gamma\,\Gamma(a)`],
    ["dt(dxx(dxx(u)))", tex`\frac{\partial^{5} u}{\partial t\,\partial x^{4}}`],
    ["dx(k*u)", tex`\frac{\partial}{\partial x} (k\,u)`],
    ["-K*dxx(u)/12", tex`-\frac{K}{12}\,\frac{\partial^{2} u}{\partial x^{2}}`],
    ["caputo(u, t, alpha/2)", tex`{}^{\mathrm{C}}\!D_{t}^{\alpha/2} u`],
    ["rl(u, x, a)*v", tex`({}^{\mathrm{RL}}\!D_{x}^{a} u)\,v`],
    ["rlRight(u + v, x, a)", tex`{}^{\mathrm{RL}}\!D_{x-}^{a} (u + v)`],
    ["riesz(u, x, a)", tex`\frac{\partial^{a} u}{\partial |x|^{a}}`],
    ["integral(u(s) + 1, s, 0, t)", tex`\int_{0}^{t} (u(s) + 1)\,\mathrm{d}s`],
    ["u[n-1, i+1] + t[n - 1/2] + y[i+1]", "u_{i + 1}^{n - 1} + t_{n - 1/2} + y_{i + 1}"],
    ["u[n]^2", "(u^{n})^{2}"],
    ["a - (b - c) + (-d)", "a - (b - c) - d"],
    ["-x^2 + (-x)^2 + (x^a)^b", "-x^{2} + (-x)^{2} + (x^{a})^{b}"],
    ["2*3 + 2*(1/2) + x*(-y)", tex`2 \cdot 3 + 2 \cdot \frac{1}{2} + x\,(-y)`],
    ["x^(a/b*c) + x^(a/(b*c))", tex`x^{(a/b)\,c} + x^{a/(b\,c)}`],
    ["2.5e-3 + 1e6^2", tex`2.5 \times 10^{-3} + (10^{6})^{2}`],
    ["0 < a <= 2 and b != 1", tex`0 < a \le 2 \text{ and } b \ne 1`],
    ["x < 0 ? 1 : x", tex`\begin{cases} 1 & \text{if } x < 0 \\ \relax x & \text{otherwise} \end{cases}`],
    ["ht^2/hx^2 -> 0", tex`\frac{h_{t}^{2}}{h_{x}^{2}} \to 0`],
    ["50% of \\x{", tex`\texttt{50\% of \textbackslash{}x\{}`],
  ])("prints %s", (text, latex) => {
    expect(formulaLatex(text)).toBe(latex);
    expect(render(latex)).toContain("<math");
  });

  it("fills in the indices of a step, but not inside a shifted expression", () => {
    const grid = { unknowns: new Set(["u"]), letters: ["i"] };
    expect(formulaLatex("u - u[n-1] = u[i+1] + f(x, t) + (u + t)[n-1]", { grid })).toBe(
      "u_{i}^{n} - u_{i}^{n - 1} = u_{i + 1}^{n} + f(x_{i}, t_{n}) + [u + t]^{n - 1}",
    );
  });

  it("keeps the signs and the brackets of an expansion", () => {
    const terms = [
      ["ht", "-a*b"],
      ["hx", "-a + b"],
      ["hy", "1/2"],
      ["ht^2", "-1"],
    ] as const;
    expect(expansionLatex(terms)).toBe(tex`-h_{t}\,a\,b + h_{x}\,(-a + b) + \frac{h_{y}}{2} - h_{t}^{2} + \cdots`);
  });

  it("gives valid maths for any formula, whole and in each piece that a line may hold", () => {
    const names = ["u", "x", "ht", "Kx", "f_uu", "_a", "a__b", "Gamma2", "é", "constructor", "2", "1e-3"];
    const forms = `@+@ @-@ @*@ @/@ @^@ -@ @<@ @?@:@ @[n-1] @[i+1] abs(@) floor(@) sqrt(@) dxx(@) f(@,@) rl(@,x,@)
      riesz(@,x,@) sum(@,k,0,@) integral(@,s,@,@) coefficient(@,@,@) derivative(@,s,@)`.split(/\s+/);
    const { tree } = fc.letrec<{ tree: string }>((tie) => ({
      tree: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...names), {
        weight: 4,
        arbitrary: fc
          .tuple(fc.constantFrom(...forms), tie("tree"), tie("tree"), tie("tree"))
          .map(([form, ...parts]) => form.replace(/@/g, () => `(${parts.pop()})`)),
      }),
    }));
    const property = fc.property(tree, (text) => {
      const latex = formulaLatex(text);
      expect(latex).not.toContain("\\texttt");
      for (const piece of [{ latex }, ...piecesOf(latex)]) render(piece.latex);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it("breaks neither a short bracket nor straight after a name", () => {
    expect(piecesOf("T = f(a - 2) + b").map(({ latex }) => latex)).toEqual(["T = f(a - 2)", "+ b"]);
  });

  it("breaks a long formula into lines that fit, and loses nothing", () => {
    const latex = formulaLatex(`ht*(${Array.from({ length: 30 }, (_, k) => `a${k}*dxx(u)`).join(" + ")})/12 = 0`);
    const lines = breakLines(latex, 50);
    expect(lines.length).toBeGreaterThan(2);
    expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(50);
    expect(lines.join(" ")).toBe(latex);
  });
});

describe("fragments", () => {
  it("escapes text", () => {
    expect(escapeText("a_b & 5% \\input{x}\n\n$~ α ≤ é")).toBe(
      tex`a\_b \& 5\% \textbackslash{}input\{x\} \$\textasciitilde{} $\alpha$ $\le$ é`,
    );
  });

  it("typesets the formulas in a note, and leaves its words", () => {
    const notes = [
      "the region of my-scheme (see a/b.yaml) is for rl(u, t, a) = lambda*u, with -1.5 <= ht^a. Use --set",
    ];
    expect(auditLatex(sampleAudit(catalogueScheme("wsgd-cn"), { notes }))).toContain(
      tex`The region of my-scheme (see a/b.yaml) is for ${"$"}{}^{\mathrm{RL}}\!D_{t}^{a} u = \lambda\,u$, with $-1.5 \le h_{t}^{a}$. Use --set.`,
    );
  });

  it("typesets every scheme of the catalogue", () => {
    for (const name of catalogueNames("scheme")) {
      const fragment = auditLatex(sampleAudit(catalogueScheme(name)));
      expect(renderAll(fragment), name).toBeGreaterThan(2);
      expect(fragment, name).not.toMatch(/undefined|\\texttt\{[^:}]*[=*]/);
    }
  });

  it("gives a scheme with its operators, its start and its options", () => {
    const fragment = auditLatex(sampleAudit(catalogueScheme("l1-compact")));
    expect(fragment).toContain("H(L(u_{i}^{n} - u_{i}^{0})) = K\\,D_{xx}(u_{i}^{n}) + H(f(x_{i}, t_{n}))");
    expect(fragment).toContain(tex`H = \frac{z + 10 + 1/z}{12}`);
    expect(fragment).toContain(tex`\mathrm{Li}_{\alpha - 1}(z)`);
    expect(auditLatex(sampleAudit(catalogueScheme("compact-bdf2-adi")))).toMatch(
      /For \$n = 1\$[^]*u_\{i,j\}\^\{n - 1\}/,
    );
    expect(auditLatex(sampleAudit({ ...catalogueScheme("nsfd-full"), name: "nsfd-full(M=3)" }))).toContain("M = 3");
    expect(auditLatex(sampleAudit(catalogueScheme("wsgd-cn-richardson")))).toContain(tex`\mathrm{wsgd}(\beta)`);
  });

  it("gives an operator with its chosen constants and its expansion", () => {
    const audit = (name: string): string => auditLatex(auditOperator(libraryAt(".").builtIn(name)!));
    expect(audit("wsgd")).toContain(tex`a = \frac{\alpha}{2}`);
    expect(audit("wsgd")).toContain(tex`1 + \frac{\alpha\,(7 - 3 \alpha)}{24}\,(h\,D)^{2}`);
    expect(audit("five_point")).toContain(tex`w_{-2} = -\frac{1}{12}`);
    for (const name of ["l1", "centred", "grunwald"]) expect(renderAll(audit(name)), name).toBeGreaterThan(3);
  });

  it("gives weights with their recurrence, and cuts a long table into pages", async () => {
    const fragment = weightsLatex(await weights("wsgd", { set: { alpha: 1.5 }, count: 50 }));
    expect(fragment).toContain(tex`g_{k} = \frac{2 k - 5}{2 k}\,g_{k - 1},\quad k \ge 1`);
    expect(fragment).toContain(tex`$0$ & $-7/8$ & $-0.875$ \\`);
    expect(fragment.match(/\\begin\{tabular\}/g)).toHaveLength(2);
    expect(renderAll(fragment)).toBeGreaterThan(100);
    expect(weightsLatex(await weights("wsgd"))).toContain(tex`$1$ & $\alpha/2$ \\`);
  });

  it("gives a convergence table", () => {
    const rows = [
      { grid: { x: 8, t: 10 }, error: 0.004 },
      { grid: { x: 8, t: 20 }, error: 0.001, order: 2 },
    ];
    const result: VerifyResult = {
      passed: true,
      audit: sampleAudit(catalogueScheme("wsgd-cn")),
      problem: { name: "a_b", title: "100%", equations: ["dt(u) = dxx(u)"], parameters: {} },
      norm: "max",
      over: "final",
      order: { t: { predicted: 2, measured: 2, passed: true, against: "exact", rows } },
      notes: [],
      code: "",
    };
    const fragment = verifyLatex(result);
    expect(fragment).toContain(tex`$8$ & $20$ & $1.00 \times 10^{-3}$ & $2.00$ \\`);
    expect(fragment).toContain(tex`\texttt{a\_b} (100\%)`);
    expect(renderAll(fragment)).toBeGreaterThan(10);
  });
});
