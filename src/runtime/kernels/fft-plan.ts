export interface Pass {
  readonly radix: number;
  /** The length of each block that the pass makes, and the place of its twiddles, both in bytes. */
  readonly part: number;
  readonly twiddles: number;
}

interface Plan {
  readonly table: Float64Array;
  readonly passes: readonly Pass[];
  /** The place of the twiddles of the last pass, which splits pairs. */
  readonly pairTwiddles: number;
}

const plans = new Map<number, Plan>();

/** The least 2^k or 3·2^k that holds `least` numbers. */
export function transformLength(least: number): number {
  const power = 2 ** Math.ceil(Math.log2(Math.max(least, 32)));
  return power > 32 && 0.75 * power >= least ? 0.75 * power : power;
}

/** The radices that split `size` complex numbers into pairs. */
function radices(size: number): number[] {
  const list = size % 3 === 0 ? [3] : [];
  const halvings = Math.round(Math.log2(size / (list[0] ?? 1))) - 1;
  if (halvings % 2 === 1) list.push(2);
  return [...list, ...new Array<number>(halvings >> 1).fill(4)];
}

/** Writes w, w², w³ for each block, and returns the turns of the blocks that it is split into. */
function writeTwiddles(table: Float64Array, turns: Float64Array, radix: number): Float64Array {
  const children = new Float64Array(radix * turns.length);
  for (let b = 0; b < turns.length; b++) {
    for (let s = 0; s < radix; s++) {
      const turn = (turns[b] + s) / radix;
      children[radix * b + s] = turn > 0.5 ? turn - 1 : turn;
      if (s === 0) continue;
      const angle = (2 * Math.PI * s * turns[b]) / radix;
      table[6 * b + 2 * s - 2] = Math.cos(angle);
      table[6 * b + 2 * s - 1] = Math.sin(angle);
    }
  }
  return children;
}

/** Two cosines and then two sines for each two blocks. */
function writePairTwiddles(table: Float64Array, turns: Float64Array): void {
  for (let b = 0; b < turns.length; b++) {
    const place = 2 * b - (b & 1);
    table[place] = Math.cos(Math.PI * turns[b]);
    table[place + 2] = Math.sin(Math.PI * turns[b]);
  }
}

function makePlan(length: number): Plan {
  const table = new Float64Array(length + 32);
  const passes: Pass[] = [];
  // Block b is a remainder modulo x^m − exp(2πi·turns[b]).
  let turns: Float64Array = Float64Array.of(0.25);
  let used = 0;
  for (const radix of radices(length / 2)) {
    const blocks = turns.length;
    passes.push({ radix, part: (4 * length) / blocks / radix, twiddles: 8 * used });
    turns = writeTwiddles(table.subarray(used), turns, radix);
    used += 6 * blocks;
  }
  writePairTwiddles(table.subarray(used), turns);
  return { table, passes, pairTwiddles: 8 * used };
}

export function planFor(length: number): Plan {
  const plan = plans.get(length) ?? makePlan(length);
  plans.set(length, plan);
  return plan;
}
