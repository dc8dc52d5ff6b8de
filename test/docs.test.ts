import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

const root = resolve(import.meta.dirname, "..");
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const scratch = mkdtempSync(join(tmpdir(), "docs-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** These run the tests themselves, or take minutes. Their scripts must exist. */
const NOT_RUN = /^npm (?:test|run (\S+))/;

const lacksTool = (command) => command.startsWith("parallel ") && spawnSync("parallel", ["--version"]).status !== 0;

/** A folder with the examples, in which `schemesmith` is both a command and a package. */
function workplace(page) {
  const folder = join(scratch, page.replace("/", "-"));
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules/schemesmith"));
  const shim = `#!/bin/sh\nexec "${process.execPath}" "${join(root, "dist/cli/main.cjs")}" "$@"\n`;
  writeFileSync(join(folder, "node_modules/.bin/schemesmith"), shim, { mode: 0o755 });
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ scripts: { start: `node "${join(root, "scripts/start.mjs")}"` } }),
  );
  return folder;
}

function run(command, cwd) {
  const PATH = [join(cwd, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const { status, stdout, stderr } = spawnSync("bash", ["-c", command], {
    cwd,
    env: { ...process.env, PATH },
    encoding: "utf8",
  });
  expect(status, `${command}\n${stdout}\n${stderr}`).toBe(Number(/# exit (\d)$/.exec(command)?.[1] ?? 0));
  return stdout + stderr;
}

function runCommands(body, folder) {
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const commands = body
    .replaceAll("\\\n", "")
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("#"));
  for (const [, script = "test"] of commands.flatMap((command) => [NOT_RUN.exec(command)].filter(Boolean)))
    expect(scripts).toHaveProperty([script]);
  return commands.map((command) => (NOT_RUN.test(command) || lacksTool(command) ? "" : run(command, folder))).join("");
}

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");

  test("its links lead somewhere", () => {
    const targets = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, path]) =>
      join(root, dirname(page), path),
    );
    expect(targets.filter((path) => !existsSync(path))).toEqual([]);
  });

  // A yaml block names its file in its first line, and a text block quotes the output of the block before it.
  test("its examples run, and print what it quotes", { timeout: 300_000 }, () => {
    const folder = workplace(page);
    const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)];
    expect(blocks.map(([, kind]) => kind).filter((kind) => !["", "yaml", "sh", "js", "text"].includes(kind))).toEqual(
      [],
    );
    let output = "";
    for (const [, kind, body] of blocks) {
      if (kind === "yaml") {
        const [, name] = /^# (\S+)\n/.exec(body) ?? [];
        expect(name, `a file name above:\n${body}`).toBeDefined();
        if (name.startsWith("examples/")) expect(body).toBe(`# ${name}\n${readFileSync(join(root, name), "utf8")}`);
        else writeFileSync(join(folder, name), body);
      } else if (kind === "sh") output = runCommands(body, folder);
      else if (kind === "js") {
        writeFileSync(join(folder, "example.mjs"), body);
        output = run("node example.mjs", folder);
      } else if (kind === "text") for (const part of body.split(/\n|…/)) expect(output).toContain(part.trim());
    }
  });
});
