import { expect, it } from "vitest";
import { attempt } from "../../src/algebra/attempt.js";
import { spend, withinBudget, WorkError } from "../../src/algebra/budget.js";

it("lets a calculation spend its budget and no more", () => {
  expect(withinBudget(10, () => (spend(10), "done"))).toBe("done");
  expect(() => withinBudget(10, () => spend(11))).toThrow(WorkError);
});

it("ends the calculation even where a part of it may fail", () => {
  expect(() => withinBudget(10, () => attempt(() => spend(11)))).toThrow("limit of 10 ");
  expect(() => withinBudget(10, () => attempt(() => withinBudget(100, () => spend(11))))).toThrow("limit of 10 ");
});

it("goes on without a part that used up a smaller budget, and counts what that spent", () => {
  const spending = (rest: number) => () =>
    withinBudget(10, () => {
      attempt(() => withinBudget(3, () => spend(4)));
      spend(rest);
    });
  expect(spending(6)).not.toThrow();
  expect(spending(7)).toThrow("limit of 10 ");
});
