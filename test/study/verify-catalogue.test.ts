import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import type { VerifyResult } from "../../src/api/types.js";
import { verify } from "../../src/api/verify.js";
import { packageFile } from "../../src/package-files.js";
import { typeErrors } from "./type-check.js";

const NAMES = readdirSync(packageFile("src/catalogue/schemes")).map((file) => file.replace(/\.yaml$/, ""));

/** What the runs themselves must show of each flaw, beside the verdict of the audit. */
const FLAWS: Record<string, (result: VerifyResult) => void> = {
  "bdf-chebyshev": ({ error }) => expect(error!.value).toBeGreaterThan(0.1),
  "centred-pade33-product": ({ order }) => expect(order.x!.measured).toBeLessThan(2),
  "heun-wsgd-frozen": ({ order }) => expect(order.t).toMatchObject({ claimed: 2, measured: expect.closeTo(1, 1) }),
  "shifted-grunwald-cn": ({ order }) => expect(order.x).toMatchObject({ claimed: 1.6, measured: expect.closeTo(1, 1) }),
  "unshifted-grunwald": ({ order }) => expect(order.x!.passed).toBe(false),
};

const results = new Map<string, Promise<VerifyResult>>();

function verified(name: string): Promise<VerifyResult> {
  if (!results.has(name)) results.set(name, verify(name));
  return results.get(name)!;
}

test.for(NAMES.filter((name) => !(name in FLAWS)))("%s shows its orders", async (name) => {
  const { passed, order, notes, error } = await verified(name);
  expect(passed, notes.join("\n")).toBe(true);
  for (const { measured, predicted, claimed } of Object.values(order)) {
    const wanted = predicted ?? claimed;
    if (wanted === undefined) expect(error!.value).toBeLessThan(1e-13);
    else expect(measured).toBeGreaterThan(0.9 * wanted);
  }
});

test.for(Object.keys(FLAWS))("%s is found to be flawed", async (name) => {
  const result = await verified(name);
  expect([result.passed, result.audit.passed]).toEqual([false, false]);
  FLAWS[name](result);
});

test("the solver of every scheme passes a strict type check, with no unused names", { timeout: 600_000 }, async () => {
  const modules: [string, string][] = [];
  for (const name of NAMES) modules.push([`${name}/solver.ts`, (await verified(name)).code]);
  expect(typeErrors(modules)).toEqual([]);
});
