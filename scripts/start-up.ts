// Bundler plugins that shorten the start of a process, most of which goes on finding and linking modules.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import type { Plugin } from "esbuild";
import { packageFile } from "../src/package-files.js";

/** Small packages that nearly every command loads. All others stay where npm put them. */
const BUNDLED_PACKAGES = ["commander", "delaunator", "fraction.js", "robust-predicates", "yaml"];

const bundleSmallPackages: Plugin = {
  name: "bundle-small-packages",
  setup(build) {
    build.onResolve({ filter: /^[\w@]/ }, ({ path, kind }) =>
      kind === "entry-point" || BUNDLED_PACKAGES.includes(path) ? undefined : { path, external: true },
    );
    // The source loads yaml through createRequire, which the bundler cannot follow. A plain require is as lazy.
    build.onLoad({ filter: /[/\\]language[/\\]yaml-library\.ts$/ }, () => ({
      contents: 'export const yamlLibrary = () => require("yaml");',
    }));
  },
};

/** An `import` of one of Node's modules reads each of its lazy properties, and so loads much that is never used. */
const lazyBuiltIns: Plugin = {
  name: "lazy-built-ins",
  setup(build) {
    build.onResolve({ filter: /^\w/ }, ({ path }) => (isBuiltin(path) ? { path, namespace: "built-in" } : undefined));
    // commander asks for this one at once, for a feature that is not used here.
    build.onLoad({ filter: /^node:child_process$/, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = { get spawn() { return process.getBuiltinModule("${path}").spawn; } };`,
    }));
    build.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

export const START_UP_PLUGINS = [lazyBuiltIns, bundleSmallPackages];

/** The licences under which the bundled packages are passed on. */
export function bundledLicences(): string {
  const licenceOf = (name: string): string => readFileSync(packageFile(`node_modules/${name}/LICENSE`), "utf8");
  return BUNDLED_PACKAGES.map((name) => `${name}\n\n${licenceOf(name).trim()}\n`).join("\n\n");
}
