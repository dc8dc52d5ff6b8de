import { spend } from "./budget.js";

interface Numbered {
  readonly id: number;
}

const PLACES = 1 << 14;

/** Remembers the recent results of a function of two expressions. Each pair has one place, which a later one may take. */
export function cachedByPair<A extends Numbered, R>(compute: (a: A, b: A) => R): (a: A, b: A) => R {
  const pairs = new Int32Array(2 * PLACES);
  const results = Array<R | undefined>(PLACES);
  return (a, b) => {
    const place = (Math.imul(Math.imul(a.id, 0x9e3779b1) ^ b.id, 0x85ebca6b) >>> 16) % PLACES;
    spend(0.25);
    const known = results[place];
    if (known !== undefined && pairs[2 * place] === a.id && pairs[2 * place + 1] === b.id) return known;
    const result = compute(a, b);
    pairs[2 * place] = a.id;
    pairs[2 * place + 1] = b.id;
    return (results[place] = result);
  };
}
