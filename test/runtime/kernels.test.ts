import fc from "fast-check";
import { expect, test } from "vitest";
import { arena } from "../../src/runtime/kernels/arena.js";

const length = fc.oneof(fc.integer({ min: 0, max: 19 }), fc.constantFrom(131, 259));
const shape = fc.record({ m: length, n: length, k: length, pad: fc.nat(3), beta: fc.constantFrom(0, 1, -2) });
const options = { seed: 1, numRuns: 100 };

/** Operands of small whole numbers, whose products are exact, and A·B + beta·C by the definition. */
function product({ m, n, k, pad, beta }) {
  const space = arena({ a: m * (k + pad), b: k * (n + pad), c: m * (n + pad) });
  const { a, b, c } = space;
  [a, b, c].forEach((view, which) => view.forEach((_, i) => (view[i] = Math.round(9 * Math.sin(i * i + which)))));
  const expected = c.slice();
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) {
      let sum = beta * c[i * (n + pad) + j];
      for (let p = 0; p < k; p++) sum += a[i * (k + pad) + p] * b[p * (n + pad) + j];
      expected[i * (n + pad) + j] = sum;
      if (beta === 0) c[i * (n + pad) + j] = NaN;
    }
  }
  return { ...space, mismatch: () => c.findIndex((value, i) => value !== expected[i]) };
}

test("an arena's views are aligned, zeroed and private", () => {
  const [first, second] = [arena({ a: 3, b: 70000 }), arena({ a: 3, b: 70000 })];
  first.a.fill(1);
  expect([first.a.byteOffset % 64, first.b.byteOffset % 64, first.b.length]).toEqual([0, 0, 70000]);
  expect([first.b[0], second.a[0]]).toEqual([0, 0]);
  expect(() => arena({ a: 2 ** 30 })).toThrow(/8.0 GB/);
});

test("gemm multiplies matrices of any shape and stride", () => {
  const property = fc.property(shape, fc.nat(1), ({ m, n, k, pad }, beta) => {
    const { kernels, a, b, c, mismatch } = product({ m, n, k, pad, beta });
    kernels.gemm(m, n, k, a.byteOffset, k + pad, b.byteOffset, n + pad, beta, c.byteOffset, n + pad);
    expect(mismatch()).toBe(-1);
  });
  fc.assert(property, options);
});

test("gemv is the product with one column", () => {
  const property = fc.property(shape, ({ m, k, beta }) => {
    const { kernels, a, b, c, mismatch } = product({ m, n: 1, k, pad: 0, beta });
    kernels.gemv(m, k, a.byteOffset, k, b.byteOffset, beta, c.byteOffset);
    expect(mismatch()).toBe(-1);
  });
  fc.assert(property, options);
});

test("combine is the product with one row", () => {
  const property = fc.property(shape, ({ n, k, pad, beta }) => {
    const { kernels, a, b, c, mismatch } = product({ m: 1, n, k, pad, beta });
    kernels.combine(k, n, a.byteOffset, b.byteOffset, n + pad, beta, c.byteOffset);
    expect(mismatch()).toBe(-1);
  });
  fc.assert(property, options);
});
