import { expect, it } from "vitest";
import { SetupError } from "../../src/runtime/errors.js";
import { delaySineSeries } from "../../src/study/delay-sine-series.js";

const heat = {
  domain: [0, Math.PI],
  diffusion: [{ coefficient: 2, order: 2 }],
  delay: 1,
  history: Math.sin,
  modes: 4,
} as const;

it("agrees with the method of steps", () => {
  const u = delaySineSeries(heat);
  for (const t of [0, 0.4, 1, 1.7, 2]) {
    const late = Math.max(t - 1, 0);
    const amplitude = 0.5 + 0.5 * (Math.exp(-2 * t) + late * Math.exp(-2 * late) - (1 - Math.exp(-2 * late)) / 2);
    expect(u(1, t)).toBeCloseTo(amplitude * Math.sin(1), 12);
  }
});

it("recovers a manufactured solution with fractional orders, a source and a delay coefficient", () => {
  const shape = (x: number) => Math.sin(Math.PI * (x - 1));
  const decay = 0.3 * Math.PI ** 0.5 + 0.2 * Math.PI ** 1.5;
  const u = delaySineSeries({
    domain: [1, 3],
    diffusion: [
      { coefficient: 0.3, order: 0.5 },
      { coefficient: 0.2, order: 1.5 },
    ],
    delay: 0.3,
    delayCoefficient: -0.7,
    history: (x, t) => Math.cos(t) * shape(x),
    source: (x, t) => (-Math.sin(t) + decay * Math.cos(t) + 0.7 * Math.cos(t - 0.3)) * shape(x),
    modes: 5,
  });
  for (const t of [0.1, 0.9, 2.2]) expect(u(1.4, t)).toBeCloseTo(Math.cos(t) * shape(1.4), 12);
});

it("refuses options that make no sense", () => {
  expect(() => delaySineSeries({ ...heat, delay: 0 })).toThrow(SetupError);
  expect(() => delaySineSeries({ ...heat, modes: 0.5 })).toThrow(SetupError);
});
