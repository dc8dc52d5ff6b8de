import { InputError, type Span } from "../language/source.js";
import type { Shard } from "./types.js";

export const WHOLE: Shard = { index: 1, count: 1 };

/** Each row says where it belongs, so a file needs no header that other programs would trip over. */
export interface Stamp {
  readonly fingerprint: string;
  readonly runs: number;
  readonly shard: Shard;
}

export const shardText = ({ index, count }: Shard): string => `${index}/${count}`;

export function checkShard(shard: Shard, span?: Span): Shard {
  const { index, count } = shard;
  if (Number.isInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count) return shard;
  throw new InputError("a shard is k/n, for whole numbers with k from 1 to n", span, "The second of four is 2/4.");
}

export function runsOf({ index, count }: Shard, runs: number): number[] {
  return Array.from({ length: Math.max(0, Math.floor((runs - index) / count) + 1) }, (_, k) => index + k * count);
}

export const stampText = ({ fingerprint, runs, shard }: Stamp): string => `${fingerprint}:${runs}:${shardText(shard)}`;

export function readStamp(text: unknown): Stamp | undefined {
  const match = /^([0-9a-f]{12}):([1-9]\d{0,6}):([1-9]\d*)\/([1-9]\d*)$/.exec(String(text));
  return match ? { fingerprint: match[1], runs: +match[2], shard: { index: +match[3], count: +match[4] } } : undefined;
}
