import type { Domain } from "../domain.js";
import { arena, type Arena } from "../kernels/arena.js";
import { Chain } from "./chain.js";
import type { Factor, Known, Source } from "./types.js";

/** A copy of a changing known, or a chain applied to a fixed one. */
interface Row {
  readonly known: Known;
  readonly chain: Chain | undefined;
  readonly values: Float64Array;
  /** The array that it was last made from. */
  origin?: Float64Array;
}

/** A row, read at one offset from each node, with the weight Σ weight·source.scale. */
interface Read {
  readonly row: Row;
  readonly offset: number;
  readonly shares: { readonly source: Source; readonly weight: number }[];
}

function isThreePoint(factor: Factor): boolean {
  if (factor.kind !== "axis") return false;
  return factor.reach[0] >= -1 && factor.reach[1] <= 1 && (factor.toeplitz || factor.axis.periodic);
}

const isSettled = ({ known, factors }: Source): boolean =>
  known.fixed === true && factors.every(({ kind }) => kind === "axis");

/** Whether a source on an interval is a weighted sum of a few shifted arrays. */
export function canBeStaged(source: Source): boolean {
  const { factors } = source;
  return isSettled(source) || factors.length === 0 || (factors.length === 1 && isThreePoint(factors[0]));
}

/** Sources of one equation on an interval, stencils included, summed in one pass of a kernel. */
export class StagedSum {
  readonly row: number;
  private readonly space: Arena<"rows" | "weights" | "addresses" | "sum">;
  private readonly addresses: Int32Array;
  private readonly rows: Row[] = [];
  private readonly reads: Read[] = [];

  constructor(
    private readonly domain: Domain,
    sources: readonly Source[],
  ) {
    const { size } = domain;
    const pitch = 8 * Math.ceil(size / 8) + 8;
    const most = 3 * sources.length;
    this.row = sources[0].row;
    this.space = arena({ rows: sources.length * pitch, weights: most, addresses: most, sum: size });
    const { rows, addresses } = this.space;
    this.addresses = new Int32Array(addresses.buffer, addresses.byteOffset, most);
    for (const source of sources) {
      const { known, factors } = source;
      const chain = isSettled(source) ? new Chain(domain, factors) : undefined;
      let row = this.rows.find((other) => other.known === known && other.chain === chain);
      if (!row)
        this.rows.push((row = { known, chain, values: rows.subarray(this.rows.length * pitch).subarray(0, size) }));
      const [stencil] = chain ? [] : factors;
      if (stencil?.kind !== "axis") this.include(row, 0, source, 1);
      else for (const offset of [-1, 0, 1]) this.include(row, offset, source, stencil.weight(offset));
    }
  }

  /** Overwrites the output, or gives false if every scale is zero. */
  write(output: Float64Array): boolean {
    const { rows, reads, addresses } = this;
    const { kernels, weights, sum } = this.space;
    let count = 0;
    for (let r = 0; r < reads.length; r++) {
      const { row, offset, shares } = reads[r];
      let weight = 0;
      for (let s = 0; s < shares.length; s++) weight += shares[s].weight * shares[s].source.scale;
      if (weight === 0) continue;
      weights[count] = weight;
      addresses[count++] = row.values.byteOffset + 8 * offset;
    }
    if (count === 0) return false;
    for (let r = 0; r < rows.length; r++) this.refresh(rows[r]);
    kernels.weightedSum(count, sum.length, weights.byteOffset, addresses.byteOffset, sum.byteOffset);
    output.set(sum);
    return true;
  }

  private include(row: Row, offset: number, source: Source, weight: number): void {
    let read = this.reads.find((other) => other.row === row && other.offset === offset);
    if (!read) this.reads.push((read = { row, offset, shares: [] }));
    read.shares.push({ source, weight });
  }

  private refresh(row: Row): void {
    const { known, chain, values } = row;
    if (chain && row.origin === known.values) return;
    row.origin = known.values;
    values.set(chain ? chain.apply(known.values) : known.values);
    if (!this.domain.axes[0].periodic) return;
    values[0] = values[values.length - 2];
    values[values.length - 1] = values[1];
  }
}
