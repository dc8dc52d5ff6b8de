// Prints the table of docs/performance.md, and fails if a target is missed.
// Usage: npm run bench -- [--only PART]… [--repeats 3] [--textbook]
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { packageFile } from "../src/package-files.js";
import { scaling, sizes } from "./growth.js";
import { large, startUp } from "./limits.js";
import type { Part } from "./measure.js";
import { againstNumPy } from "./numpy.js";

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", multiple: true },
    repeats: { type: "string", default: "3" },
    textbook: { type: "boolean", default: false },
  },
});
const parts: Readonly<Record<string, Part>> = {
  numpy: (repeats) => againstNumPy(repeats, flags.textbook),
  scaling,
  sizes,
  large,
  start: startUp,
};
const names = [...Object.keys(parts), "sweep"];
const chosen = flags.only ?? names;
const repeats = Number(flags.repeats);
if (!chosen.every((name) => names.includes(name)) || !Number.isInteger(repeats) || repeats < 1) {
  console.error(`--only takes one of ${names.join(", ")}, and --repeats a whole number from 1`);
  process.exit(2);
}

const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;
console.log(`${machine}, load ${loadavg()[0].toFixed(1)}; best of ${repeats}`);
const tabled = chosen.filter((name) => name in parts);
if (tabled.length > 0) console.log("\n| run | measured | target | met |\n| --- | --- | --- | --- |");
for (const part of tabled) {
  for (const { name, measured, target, isMet } of parts[part](repeats)) {
    console.log(`| ${name} | ${measured} | ${target} | ${isMet ? "yes" : "**no**"} |`);
    if (!isMet) process.exitCode = 1;
  }
}
if (chosen.includes("sweep")) {
  console.log("\nA sweep of 1,000 runs:");
  const sweep = spawnSync(process.execPath, ["--import", "tsx", packageFile("bench/sweep.ts")], { stdio: "inherit" });
  if (sweep.status !== 0) process.exitCode = 1;
}
