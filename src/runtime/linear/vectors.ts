/** output += scale · input */
export function addScaled(output: Float64Array, scale: number, input: Float64Array): void {
  for (let i = 0; i < output.length; i++) output[i] += scale * input[i];
}

/** output = scale · input */
export function setScaled(output: Float64Array, scale: number, input: Float64Array): void {
  if (scale === 1 && input.length === output.length) output.set(input);
  else for (let i = 0; i < output.length; i++) output[i] = scale * input[i];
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
