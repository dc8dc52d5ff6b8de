import fc from "fast-check";
import { expect, test } from "vitest";
import { interpolant } from "../../src/runtime/memory/index.js";
import { gamma } from "../../src/runtime/special/index.js";
import { timeMesh } from "../../src/runtime/time-mesh.js";

const linear = { size: 1, nodes: [1], through: [-1, 0], at: [1], offset: 0, power: 1, memory: true, plain: false };
const single = (order) => [{ coefficient: 1, order }];
const chebyshev = (degree) => {
  const nodes = Array.from({ length: degree }, (_, r) => (1 - Math.cos((Math.PI * (r + 1)) / degree)) / 2);
  return { nodes, at: nodes };
};
const meshes = {
  uniform: (steps) => timeMesh(0, 2, steps),
  graded: (steps) => timeMesh(0, 2, steps, { shape: (s) => s ** 3 }),
  violent: (steps) => timeMesh(0, 2, steps, { shape: (s) => s ** 30 }),
  restarted: (steps) => timeMesh(0, 2, steps, { shape: (s) => s ** 7, restarts: [0.7] }),
  shrinking: (steps) => timeMesh(0, 2, steps, { shape: (s) => 1 - (1 - s) ** 4 }),
};

/** Every result for the values f(t, entry, number of the point), with the size of the terms that cancel in it. */
function run(settings, f) {
  const options = { ...linear, ...settings };
  const { mesh, size, nodes, at, offset } = options;
  const memory = interpolant(options);
  const knot = (k) => (k === 0 ? 0 : mesh.elapsed(k + offset));
  const values = (t, point) => Float64Array.from({ length: size }, (_, i) => f(t, i, point));
  const results = [];
  memory.start(values(0, 0));
  for (let n = 1; n <= mesh.steps; n++) {
    const time = (fraction) => (fraction === 1 ? knot(n) : knot(n - 1) + fraction * (knot(n) - knot(n - 1)));
    const stages = nodes.map((node, r) => values(time(node), (n - 1) * nodes.length + r + 1));
    memory.prepare(n);
    at.forEach((fraction, l) => {
      for (let i = 0; i < size; i++) {
        const terms = [memory.known[l][i], ...stages.map((stage, r) => memory.lead[l * nodes.length + r] * stage[i])];
        const lead = largest(memory.lead.slice(l * nodes.length, (l + 1) * nodes.length));
        const scale = Math.abs(terms[0]) + lead * largest(stages.map((stage) => stage[i])) + 1e-300;
        results.push({ t: time(fraction), value: terms.reduce((sum, term) => sum + term), scale });
      }
    });
    memory.push(stages);
  }
  return { results, method: memory.method };
}

const largest = (errors) => errors.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
/** The weights of the value at one point, in every result. */
const response = (settings, point) =>
  run(settings, (_t, _i, k) => (k === point ? 1 : 0)).results.map(({ value }) => value);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

const order = fc.oneof(
  fc.integer({ min: -200, max: 100 }).map((k) => k / 100),
  fc.constantFrom(-2, -1, 0, 1, 1 - 1e-9, 1e-9, -1e-9),
);
const mesh = (min, max) =>
  fc.record({ name: fc.constantFrom(...Object.keys(meshes)), steps: fc.integer({ min, max }) });

test("the functions that the pieces reproduce are differentiated and integrated exactly", () => {
  const shape = fc.oneof(
    fc.record({ degree: fc.integer({ min: 1, max: 12 }), power: fc.constant(1) }),
    fc.record({ degree: fc.integer({ min: 1, max: 2 }), power: fc.constantFrom(0.15, 0.5, 0.8, 2) }),
  );
  const property = fc.property(mesh(2, 90), order, shape, ({ name, steps }, order, { degree, power }) => {
    // The highest power would underflow at the start of the violent mesh.
    const exponent = power * (name === "violent" ? 1 : degree);
    const settings = { mesh: meshes[name](steps), terms: single(order), power, ...chebyshev(degree) };
    const constant = order < 0 ? 1 : 0;
    const { results } = run(settings, (t) => constant + t ** exponent);
    const exact = (t) =>
      (gamma(exponent + 1) / gamma(exponent + 1 - order)) * t ** (exponent - order) +
      (constant && t ** -order / gamma(1 - order));
    expect(largest(results.map(({ t, value, scale }) => (value - exact(t)) / scale))).toBeLessThan(
      power === 1 ? 2e-13 : 1e-11,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("sums of exponentials agree with the direct sum", () => {
  const shape = fc.constantFrom(
    {},
    { offset: -0.5 },
    { through: [-1, 0, 1], at: [0.7] },
    { through: [-2, -1, 0] },
    { through: [-2, -1, 0, 1], at: [0.5, 1] },
    { power: 0.4 },
    chebyshev(3),
    chebyshev(7),
  );
  const terms = fc.array(fc.record({ coefficient: fc.constantFrom(1, 3, -0.1, 0), order }), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(
    mesh(65, 130),
    terms,
    shape,
    fc.integer({ min: 1, max: 9 }),
    ({ name, steps }, terms, shape, size) => {
      const settings = { mesh: meshes[name](steps), terms, size, ...shape };
      const f = (t, i) => t ** 0.3 * (2 + Math.sin(5 * t + i));
      const [fast, plain] = [run(settings, f), run({ ...settings, plain: true }, f)];
      expect(fast.method).not.toBe("direct sum");
      expect(largest(fast.results.map(({ value, scale }, k) => (value - plain.results[k].value) / scale))).toBeLessThan(
        1e-12,
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("the increments after a restart keep their digits", () => {
  const mesh = timeMesh(0, 2, 120, { shape: (s) => s ** 7.3, restarts: [1] });
  const { results } = run({ mesh, terms: single(0.5) }, (t) => Math.max(t - 1, 0));
  const restart = mesh.levelOf(1);
  expect(mesh.step(restart + 1)).toBeLessThan(2e-13);
  const errors = results.slice(restart).map(({ t, value }) => (value * gamma(1.5)) / Math.sqrt(t - 1) - 1);
  expect(largest(errors)).toBeLessThan(1e-13);
});

test("quadratic pieces that look ahead give the L2-1σ weights", () => {
  const sigma = 0.75;
  const a = (l) => (l + sigma) ** 0.5 - (l === 0 ? 0 : (l + sigma - 1) ** 0.5);
  const b = (l) =>
    l === 0
      ? 0
      : ((l + sigma) ** 1.5 - (l + sigma - 1) ** 1.5) / 1.5 - ((l + sigma) ** 0.5 + (l + sigma - 1) ** 0.5) / 2;
  const settings = {
    mesh: timeMesh(0, 9, 9),
    terms: [{ coefficient: gamma(1.5), order: 0.5 }],
    through: [-1, 0, 1],
    at: [sigma],
  };
  const rise = (level) =>
    run(settings, (t) => (t > level - 0.5 ? 1 : 0))
      .results.slice(level - 1, level + 4)
      .map(({ value }) => value);
  const lags = [0, 1, 2, 3, 4];
  expect(rise(1)).toEqual(
    near(
      lags.map((l) => a(l) - b(l)),
      13,
    ),
  );
  expect(rise(3)).toEqual(
    near(
      lags.map((l) => a(l) + b(l + 1) - b(l)),
      13,
    ),
  );
});

test("quadratic pieces that look back give BDF2 at order 1", () => {
  expect(response({ mesh: timeMesh(0, 5, 5), terms: single(1), through: [-2, -1, 0] }, 1)).toEqual(
    near([1, -2, 0.5, 0, 0], 14),
  );
});

test("knots at half levels give the modified L1 weights", () => {
  const { results } = run({ mesh: timeMesh(0, 80, 80), terms: single(0.7), offset: -0.5 }, (t) => (t > 0 ? 1 : 0));
  expect(results.map(({ value }) => value * gamma(1.3))).toEqual(
    near(
      results.map((_, n) => 2 * ((n + 0.5) ** 0.3 - n ** 0.3)),
      12,
    ),
  );
});

test("pieces linear in the root of t give the arcsine weights", () => {
  const mesh = timeMesh(0, 1, 100, { shape: (s) => s * s });
  for (const k of [1, 2, 30]) {
    const { results } = run({ mesh, terms: single(0.5), power: 0.5 }, (_t, _i, point) => (point >= k ? 1 : 0));
    const exact = (n) => (n < k ? 0 : ((200 * gamma(1.5)) / Math.PI) * (Math.asin(k / n) - Math.asin((k - 1) / n)));
    expect(largest(results.map(({ value }, n) => value - exact(n + 1)))).toBeLessThan(1e-11);
  }
});

test("Chebyshev blocks give their published matrices, with and without memory", () => {
  const settings = { mesh: timeMesh(0, 2, 2), terms: single(0.5), ...chebyshev(4) };
  const row = (place, points, memory = true) => points.map((point) => response({ ...settings, memory }, point)[place]);
  const last = near([-0.462098, -0.356848, 0.128958, -2.910078, 3.600067], 5);
  expect(row(3, [0, 1, 2, 3, 4])).toEqual(last);
  expect(row(7, [3, 4, 5, 6, 7, 8], false)).toEqual([0, ...last]);
  expect(row(4, [0, 1, 2, 3, 4])).toEqual(near([-0.534878, -0.074477, -0.218719, -0.468168, 1.296242 - 2.436188], 5));
});

test.each([{}, { through: [-1, 0, 1], at: [0.6] }, { offset: -0.5 }, chebyshev(3)])(
  "the lead is constant on a uniform mesh: %j",
  (shape) => {
    const options = { ...linear, mesh: timeMesh(0.1, 1.7, 99), terms: single(0.3), ...shape };
    const memory = interpolant(options);
    const leads = new Set();
    for (let n = 1; n <= 99; n++) {
      memory.prepare(n);
      if (n > 2) leads.add(memory.lead.join());
      memory.push(options.nodes.map(() => Float64Array.of(n)));
    }
    expect(leads.size).toBe(1);
  },
);

test.each([
  [{ terms: single(1.5) }, /orders from −2 to 1, not 1.5/],
  [{ nodes: [0.5, 0.2, 1] }, /must rise/],
  [{ through: [-3, -1, 0] }, /consecutive/],
  [{ at: [0] }, /within \(0, 1\]/],
  [{ power: 0 }, /positive/],
])("%j is refused", (fault, message) => {
  expect(() => interpolant({ ...linear, mesh: meshes.uniform(4), terms: single(0.5), ...fault })).toThrow(message);
});
