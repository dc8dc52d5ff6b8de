// Compiles assembly/*.ts into one WebAssembly module and embeds it, with its signatures, in the runtime.
import { readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = join(root, "src/runtime/kernels/binary.ts");
/** Its exports are for the other sources only. */
const SHARED = "pairs.ts";
const sources = readdirSync(join(root, "assembly"))
  .filter((name) => name.endsWith(".ts") && name !== SHARED)
  .sort()
  .map((name) => `assembly/${name}`);

function fail(message) {
  console.error(message);
  process.exit(1);
}

async function compile() {
  const flags = "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=".split(" ");
  const outputs = ["--outFile", "binary", "--textFile", "text"];
  const files = {};
  const { error, stderr } = await asc.main([...sources, "--baseDir", root, ...flags, ...outputs], {
    writeFile: (name, contents) => void (files[name] = contents),
  });
  if (error) fail(`${stderr}${error.message}`);
  if (/^\s*\(data /m.test(files.text)) fail("A kernel uses static data (a string, an array or a table of Math).");
  return files.binary;
}

/** The exported functions of one source as members of an interface, each with its comment. */
function signatures(source) {
  const exported = /(\/\*\*(?:(?!\*\/)[^])*\*\/\s*)?^export function (\w+)\(([^)]*)\): (\w+)/gm;
  return [...readFileSync(join(root, source), "utf8").matchAll(exported)].map(
    ([, comment = "", name, list, result]) => {
      const parameters = [...list.matchAll(/(\w+)\s*:/g)].map(([, parameter]) => `${parameter}: number`);
      const member = `${comment}${name}(${parameters.join(", ")}): ${result === "void" ? "void" : "number"};`;
      return member.replace(/^/gm, "  ");
    },
  );
}

const text = `// Generated from assembly/ by \`npm run kernels\`. A pointer is the byteOffset of a view of an arena.

export interface Kernels {
${sources.flatMap(signatures).join("\n")}
}

export const binary: string = "${Buffer.from(await compile()).toString("base64")}";
`;
const draft = `${target}.${process.pid}`;
writeFileSync(draft, text);
renameSync(draft, target);
