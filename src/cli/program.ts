import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packageFile } from "../package-files.js";
import { harmless } from "../report/text/layout.js";
import * as audit from "./commands/audit.js";
import * as compare from "./commands/compare.js";
import * as generate from "./commands/generate.js";
import * as init from "./commands/init.js";
import * as list from "./commands/list.js";
import * as merge from "./commands/merge.js";
import * as show from "./commands/show.js";
import * as solve from "./commands/solve.js";
import * as sweep from "./commands/sweep.js";
import * as verify from "./commands/verify.js";
import * as weights from "./commands/weights.js";
import { examples } from "./output.js";

const COMMANDS = [solve, audit, weights, verify, generate, compare, sweep, merge, list, show, init];

const EXIT_STATUS = `
Exit status:
  0  done
  1  a verdict against: a claim refuted, an order not met, an accuracy not reached
  2  wrong input
  3  a run that failed`;

export function createProgram(): Command {
  const { description, version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as Record<
    string,
    string
  >;
  // Commands inherit these settings, so they come first.
  const program = new Command("schemesmith")
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(harmless(text)) })
    .showHelpAfterError("hint: Add --help to see the usage and an example.")
    .addHelpText("after", examples("init problem", "solve problem.yaml --at x=0.5", "verify l1-compact"))
    .addHelpText("after", EXIT_STATUS);
  for (const { register } of COMMANDS) register(program);
  return program;
}
