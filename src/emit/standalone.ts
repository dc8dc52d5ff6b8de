import { readFileSync } from "node:fs";
import { packageFile } from "../package-files.js";
import { render, toJavaScript } from "./module.js";

const RUNTIME_IMPORT = /^import \{([^}]*)\} from "schemesmith\/runtime";$/m;
const RUNTIME_EXPORT = /^export \{([^}]*)\};\s*$/m;

const namesIn = (list: string): string[] => list.split(",").flatMap((name) => name.trim() || []);

/** A solver and the runtime as one ES module. The runtime has a scope of its own, so that no names clash. */
export function standaloneModule(source: string): string {
  const bundle = readFileSync(packageFile("dist/standalone-runtime.js"), "utf8");
  const solver = toJavaScript(source, "module");
  const [imported, exported] = [RUNTIME_IMPORT.exec(solver)!, RUNTIME_EXPORT.exec(bundle)!];
  return render("standalone", {
    header: solver.slice(0, imported.index).trimEnd(),
    imports: namesIn(imported[1]).join(", "),
    body: solver.slice(imported.index + imported[0].length).trim(),
    runtime: bundle.slice(0, exported.index).trim(),
    exports: namesIn(exported[1]).map((name) => name.replace(/^(\S+) as (\S+)$/, "$2: $1")),
  });
}
