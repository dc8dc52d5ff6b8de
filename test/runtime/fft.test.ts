import { expect, test } from "vitest";
import { Fft } from "../../src/runtime/kernels/fft.js";

test.each([1, 33, 49, 65, 97, 129, 193, 257, 385, 513, 1025])(
  "a product modulo x^n + 1, for n of at least %i",
  (least) => {
    const fft = new Fft(least, 3);
    const { length } = fft;
    expect(length).toBeGreaterThanOrEqual(least);
    expect(length).toBeLessThanOrEqual(Math.max(32, 1.5 * least));
    const [a, b, product] = fft.buffers;
    const expected = new Float64Array(length);
    for (let k = 0; k < length; k++) [a[k], b[k]] = [Math.sin(k * k), Math.cos(3 * k * k + k)];
    for (let i = 0; i < length; i++) {
      for (let j = 0; j < length; j++) expected[(i + j) % length] += (i + j < length ? 2 : -2) * a[i] * b[j];
    }
    fft.prepare(a);
    fft.forward(b, product);
    fft.multiply(a, product, b);
    fft.multiply(a, product, b, true);
    fft.inverse(b);
    expect(Math.max(...b.map((value, k) => Math.abs(value - expected[k])))).toBeLessThan(1e-15 * length);
  },
);
