import fc from "fast-check";
import { expect, test } from "vitest";
import { box } from "../../src/runtime/domain.js";
import { diagonal, type Source } from "../../src/runtime/linear/index.js";
import { RightSide } from "../../src/runtime/linear/sources.js";
import { operator, randomNumbers, stencil } from "./linear-reference.js";

const pick = fc.record({ row: fc.nat(1), chain: fc.nat(5), known: fc.nat(3) });

test("sources on an interval are summed in a kernel as they are one by one", () => {
  const property = fc.property(
    fc.integer({ min: 8, max: 150 }),
    fc.boolean(),
    fc.array(pick, { maxLength: 9 }),
    fc.nat(),
    (intervals, periodic, picks, seed) => {
      const random = randomNumbers(seed);
      const domain = box({ from: 0, to: 1, intervals, periodic });
      const [three, two, five] = [3, 2, 5].map((width) =>
        operator(domain, stencil(-(width >> 1), [...random.array(width)])),
      );
      const chains = [[], [three], [two], [five], [three, two], [diagonal(random.array(domain.size)), three]];
      const knowns = [true, true, false, false].map((fixed) => ({ values: random.array(domain.size), fixed }));
      const sources = picks.map(({ row, chain, known }): Source => {
        return { row, scale: 0, factors: chains[chain], known: knowns[known] };
      });
      const sides = [true, false].map((plain) => new RightSide({ domain, sources, plain }));
      for (let pass = 0; pass < 3; pass++) {
        sources.forEach((source, k) => (source.scale = (k + pass) % 3 === 0 ? 0 : random.array(1)[0]));
        knowns[2].values.set(random.array(domain.size));
        knowns[3].values = random.array(domain.size);
        const [plain, fast] = sides.map((side) => {
          const rows = [random.array(domain.size), random.array(domain.size)];
          side.assemble(rows);
          return rows.flatMap((row) => [...row.subarray(1, -1)]);
        });
        expect(Math.max(...plain.map((value, i) => Math.abs(value - fast[i])))).toBeLessThan(1e-12);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});
