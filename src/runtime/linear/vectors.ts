import { arena, type Arena } from "../kernels/arena.js";

/** For lengths in this range, SIMD repays the copies in and out. */
const LEAST_STAGED = 256;
const MOST_STAGED = 65536;

let stage: Arena<"weight" | "input" | "output"> | undefined;
const stagedOutputs = new Map<number, Float64Array>();

/** output = keep · output + scale · input, where `keep` is 0 or 1. Returns false if the length does not suit. */
function staged(output: Float64Array, keep: number, scale: number, input: Float64Array): boolean {
  const { length } = output;
  if (length < LEAST_STAGED || length > MOST_STAGED || input.length !== length) return false;
  stage ??= arena({ weight: 1, input: MOST_STAGED + 64, output: MOST_STAGED });
  let result = stagedOutputs.get(length);
  if (!result) stagedOutputs.set(length, (result = stage.output.subarray(0, length)));
  stage.weight[0] = scale;
  stage.input.set(input);
  if (keep !== 0) result.set(output);
  stage.kernels.combine(1, length, stage.weight.byteOffset, stage.input.byteOffset, 0, keep, result.byteOffset);
  output.set(result);
  return true;
}

/** output += scale · input */
export function addScaled(output: Float64Array, scale: number, input: Float64Array): void {
  if (staged(output, 1, scale, input)) return;
  for (let i = 0; i < output.length; i++) output[i] += scale * input[i];
}

/** output = scale · input */
export function setScaled(output: Float64Array, scale: number, input: Float64Array): void {
  if (scale === 1 && input.length === output.length) return output.set(input);
  if (staged(output, 0, scale, input)) return;
  for (let i = 0; i < output.length; i++) output[i] = scale * input[i];
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

export function vectors(count: number, size: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(size));
}
