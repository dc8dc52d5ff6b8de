import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { workspace } from "../cli/program.js";
import { EULER, folderWith, HEAT, yamlOf } from "../language/reading.js";

afterEach(() => vi.unstubAllEnvs());

/** The cache as a new process sees it. */
async function cachedAnew<Data>(key: string, value: Data): Promise<Data> {
  vi.resetModules();
  return (await import("../../src/compile/cache.js")).cached(key, async () => value);
}

describe("an entry", () => {
  it("is found by the next run, with the numbers that JSON lacks", async () => {
    vi.stubEnv("SCHEMESMITH_CACHE", folderWith());
    await cachedAnew("key", [Infinity, NaN, undefined]);
    expect(await cachedAnew("key", [0])).toEqual([Infinity, NaN, undefined]);
  });

  it.skipIf(process.platform === "win32").each<[string, (path: string) => unknown]>([
    ["cut short", (path) => truncateSync(path, 35)],
    ["edited", (path) => writeFileSync(path, readFileSync(path, "latin1").replace("old", "odd"), "latin1")],
    ["another key's", (path) => copyFileSync(`${path}2`, path)],
    ["open to other users", (path) => chmodSync(path, 0o666)],
    ["a pipe", (path) => (rmSync(path), execFileSync("mkfifo", [path]))],
  ])("is made again if it is %s", async (_, damage) => {
    const folder = folderWith();
    vi.stubEnv("SCHEMESMITH_CACHE", folder);
    for (const key of ["key", "key2"]) await cachedAnew(key, "old");
    damage(join(folder, "key"));
    expect([await cachedAnew("key", "new"), await cachedAnew("key", "newer")]).toEqual(["new", "new"]);
  });

  it("is computed each time where nothing can be written", async () => {
    vi.stubEnv("SCHEMESMITH_CACHE", join(folderWith({ file: "" }), "file", "cache"));
    expect([await cachedAnew("key", 1), await cachedAnew("key", 2)]).toEqual([1, 2]);
  });

  it("stays in memory while it is in use, however many others pass", async () => {
    vi.stubEnv("SCHEMESMITH_CACHE", join(folderWith({ file: "" }), "file", "cache"));
    vi.resetModules();
    const { cached } = await import("../../src/compile/cache.js");
    for (let k = 0; k < 400; k++) {
      expect(await cached("used", async () => k)).toBe(0);
      for (const other of "abc") await cached(`${other}${k}`, async () => k);
    }
    expect(await cached("a0", async () => -1)).toBe(-1);
  });
});

it("serves two runs that fill it at once", async () => {
  vi.stubEnv("SCHEMESMITH_CACHE", folderWith());
  const { run } = workspace({ "p.yaml": yamlOf(HEAT), "s.yaml": yamlOf(EULER) });
  const values = async (): Promise<unknown> =>
    JSON.parse((await run("solve p.yaml --scheme s.yaml --grid x=4,t=3 --at x=0.5 --json")).stdout).values;
  const [first, second] = await Promise.all([values(), values()]);
  expect(first).toEqual([{ x: 0.5, u: expect.any(Number) }]);
  expect([second, await values()]).toEqual([first, first]);
});
