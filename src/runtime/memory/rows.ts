/** The distance between stored vectors: even, and for long ones an odd number of cache lines, to use every cache set. */
export function rowStride(size: number): number {
  return size < 32 ? size + (size % 2) : 8 * (Math.ceil(size / 8) | 1);
}

export function rowViews(rows: Float64Array, count: number, size: number): Float64Array[] {
  const stride = rowStride(size);
  return Array.from({ length: count }, (_, row) => rows.subarray(row * stride, row * stride + size));
}
