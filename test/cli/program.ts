import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { packageFile } from "../../src/package-files.js";

export const PROGRAM = packageFile("dist/cli/main.cjs");

export const SUBDIFFUSION = `equation: caputo(u, t, alpha) = K*dxx(u) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 0.4, K: 1}
exact: t^3*sin(pi*x)
manufacture: f
`;

/** On a coarse triangulation, whose size is the parameter h. */
export const DISC = {
  equation: "dt(u) = riesz(u, x, alpha) + riesz(u, y, alpha)",
  mesh: { disc: { centre: [0, 0], radius: 1 }, size: "h" },
  domain: { t: [0, 0.1] },
  parameters: { alpha: 2, h: 0.5 },
  initial: "1 - x^2 - y^2",
  boundary: 0,
};

export interface Ended {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export async function ended(child: ChildProcessWithoutNullStreams): Promise<Ended> {
  const closed = new Promise<Pick<Ended, "status" | "signal">>((resolve) =>
    child.on("close", (status, signal) => resolve({ status, signal })),
  );
  const [stdout, stderr] = await Promise.all([child.stdout.destroyed ? "" : text(child.stdout), text(child.stderr)]);
  return { ...(await closed), stdout, stderr };
}

export interface Workspace {
  readonly folder: string;
  /** Starts the built program in the folder. A string is split at its spaces. */
  start(command: string | string[]): ChildProcessWithoutNullStreams;
  run(command: string | string[]): Promise<Ended>;
}

/** A folder that holds these files, for the length of one test. */
export function workspace(files: Record<string, string> = {}): Workspace {
  const folder = mkdtempSync(join(tmpdir(), "schemesmith-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  const start: Workspace["start"] = (command) => {
    const args = typeof command === "string" ? command.split(" ") : command;
    const child = spawn(process.execPath, [PROGRAM, ...args], { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  };
  return { folder, start, run: (command) => ended(start(command)) };
}
