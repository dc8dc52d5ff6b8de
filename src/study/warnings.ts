import { stepLimit } from "../analysis/stability/step-limit.js";
import { cached } from "../compile/cache.js";
import type { Solver } from "../compile/index.js";
import { digestOf } from "../compile/digest.js";
import { durationOf, lagShifts } from "../lower/form.js";
import type { Grid } from "../runtime/run.js";
import { toDigits } from "./digits.js";
import { gridText } from "./grid.js";

const instead = ({ form }: Solver): string => (form.scheme.repairedBy ? ` Use ${form.scheme.repairedBy} instead.` : "");

/** What the audit holds against a scheme for this problem. */
export function flawWarnings(solver: Solver): string[] {
  const { consistent, consistencyConditions, claims, startLowersOrder, pastLimit } = solver.accuracy;
  const { label } = solver.form.scheme;
  if (pastLimit) return [`the order of ${label} for this problem is not derived or checked, as ${pastLimit}.`];
  if (consistent === false)
    return [`${label} is not consistent with this equation, so it converges to another solution.${instead(solver)}`];
  return [
    ...claims
      .filter(({ verdict }) => verdict === "refuted")
      .map(
        ({ axis, claimed, found }) =>
          `${label} has order ${found} in ${axis}, not the ${claimed} that it claims.${instead(solver)}`,
      ),
    ...consistencyConditions.map((condition) => `${label} is consistent only if ${condition}.`),
    ...(startLowersOrder ? [`the start of ${label} lowers its order in t to ${startLowersOrder.order}.`] : []),
  ];
}

/** A warning if some mode grows on this grid, with a grid on which none does. */
export async function stabilityWarnings(solver: Solver, grid: Grid): Promise<string[]> {
  const { form } = solver;
  const { limit } = await cached(`limit-${digestOf([solver.code, form.values, grid])}`, async () => ({
    limit: stepLimit(form, grid),
  }));
  if (limit === undefined) return [];
  const { label } = form.scheme;
  if (limit === "unstable")
    return [`${label} is unstable for this problem: some mode grows however small ht is.${instead(solver)}`];
  const duration = durationOf(form);
  const steps = grid.t ?? 1;
  // A multiple of the steps asked for keeps whole lags whole.
  const least = Math.ceil((duration / limit.maxStep) * (1 + 1e-6));
  const hasLags = lagShifts(form).length > 0;
  const inside = gridText({ ...grid, t: hasLags ? steps * Math.ceil(least / steps) : least });
  const [ht, maxStep] = [duration / steps, limit.maxStep].map((value) => toDigits(value, 4));
  return [
    `ht = ${ht} is past the stability limit ${maxStep} of ${label}, so errors will grow. The grid ${inside} is inside it.`,
  ];
}

/** Data that conflict, and with `ofOrder` the order to expect where the solution is too rough for the scheme's own. */
export function dataWarnings({ form, code, accuracy }: Solver, ofOrder: boolean): Promise<string[]> {
  const { problem, values, scheme } = form;
  return cached(
    `data-${digestOf([code, values, problem.data, problem.mesh, accuracy.orderValue, ofOrder])}`,
    async () => {
      const [{ conflictWarnings }, { lossesOfOrder }] = await Promise.all([
        import("./conflicts.js"),
        import("./order-losses.js"),
      ]);
      const losses = ofOrder ? lossesOfOrder(form).sort((a, b) => a.order - b.order) : [];
      const lowered = (["t", ...problem.axes] as const).flatMap((axis) => {
        const [own = 0, loss] = [accuracy.orderValue[axis], losses.find((found) => found.axis === axis)];
        if (!loss || !(Math.min(loss.order, loss.nearby) < own - 0.05)) return [];
        const [order, nearby, full] = [Math.min(own, loss.order), loss.nearby, own].map((value) => toDigits(value, 3));
        const near = nearby < order ? ` (${nearby} close by)` : "";
        return `${loss.cause}, so expect order ${order}${near} in ${axis}, at worst, from ${scheme.label}, which has ${full} for smooth solutions. With no scheme named, solve composes one that allows for this.`;
      });
      return [...conflictWarnings(problem), ...lowered];
    },
  );
}
