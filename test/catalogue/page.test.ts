import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cataloguePage, PAGE } from "../../scripts/catalogue-page.js";

it("docs/catalogue.md is what `npm run catalogue` writes", { timeout: 300_000 }, async () => {
  expect(readFileSync(PAGE, "utf8")).toBe(await cataloguePage());
});
