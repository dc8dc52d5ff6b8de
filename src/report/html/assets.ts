import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageFile } from "../../package-files.js";

/** In the order in which they use one another. */
const PAGE_MODULES = ["figure.js", "chart.js", "raster.js", "solution.js", "main.js"];

export const templateText = (name: string): string => readFileSync(packageFile(`templates/report/${name}`), "utf8");

const installed = (specifier: string): string => createRequire(packageFile("package.json")).resolve(specifier);

/** These packages do not export their browser builds by name. Each lies beside the main file. */
const browserBuild = (name: string, file: string): string =>
  readFileSync(join(dirname(installed(name)), "../dist", file), "utf8");

function fontFace(family: string, specifier: string): string {
  const data = readFileSync(installed(specifier)).toString("base64");
  return `@font-face { font-family: "${family}"; src: url(data:font/woff2;base64,${data}) format("woff2"); }`;
}

/** MathML needs a maths font to stretch brackets and place scripts, and many systems have none. */
export function styles(): string[] {
  return [
    readFileSync(installed("temml/dist/Temml-Local.css"), "utf8").replace(/@font-face\s*\{[^}]*\}/, ""),
    "/* STIX Two Math: copyright The STIX Fonts Project Authors, under the SIL Open Font License 1.1. */",
    fontFace("Report Math", "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2"),
    templateText("report.css"),
  ];
}

/** A page opened from a file cannot import modules, so ours are joined into one; d3 and Plot become globals. */
export function scripts(): string[] {
  const modules = PAGE_MODULES.map((name) => templateText(name).replace(/^import [^;]*;\s*|^export /gm, ""));
  return [browserBuild("d3", "d3.min.js"), browserBuild("@observablehq/plot", "plot.umd.min.js"), modules.join("\n")];
}
