import { arena, type Arena } from "../kernels/arena.js";

/** For lengths in this range, SIMD repays the copies in and out. */
const LEAST_STAGED = 128;
const MOST_STAGED = 2 ** 17;

type Stage = Arena<"x" | "y" | "total">;
let shared: Stage | undefined;
const stages = new Map<number, Stage>();

/** Room in an arena for two vectors as long as `first`, if that pays and `second` fits. */
function stageFor({ length }: Float64Array, second: Float64Array): Stage | undefined {
  if (length < LEAST_STAGED || length > MOST_STAGED || second.length !== length) return undefined;
  let stage = stages.get(length);
  if (!stage) {
    const { kernels, x, y, total } = (shared ??= arena({ x: MOST_STAGED + 64, y: MOST_STAGED, total: 1 }));
    stages.set(length, (stage = { kernels, total, x: x.subarray(0, length), y: y.subarray(0, length) }));
  }
  return stage;
}

/** output += scale · input */
export function addScaled(output: Float64Array, scale: number, input: Float64Array): void {
  const stage = stageFor(output, input);
  if (stage) {
    stage.x.set(input);
    stage.y.set(output);
    stage.kernels.addScaledEntries(output.length, scale, stage.x.byteOffset, stage.y.byteOffset);
    output.set(stage.y);
  } else for (let i = 0; i < output.length; i++) output[i] += scale * input[i];
}

/** output = scale · input */
export function setScaled(output: Float64Array, scale: number, input: Float64Array): void {
  if (scale === 1 && input.length === output.length) return output.set(input);
  const stage = stageFor(output, input);
  if (stage) {
    stage.y.set(input);
    stage.kernels.scaleEntries(output.length, scale, stage.y.byteOffset);
    output.set(stage.y);
  } else for (let i = 0; i < output.length; i++) output[i] = scale * input[i];
}

export function dot(a: Float64Array, b: Float64Array): number {
  const stage = stageFor(a, b);
  if (stage) {
    const { kernels, x, y, total } = stage;
    x.set(a);
    if (b !== a) y.set(b);
    kernels.gemv(1, a.length, x.byteOffset, a.length, (b === a ? x : y).byteOffset, 0, total.byteOffset);
    return total[0];
  }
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
