/**
 * Inverts many small complex matrices by Gauss-Jordan elimination. Entry (r, c) of matrix f has its real part at
 * blocks[r·size + c][f] and its imaginary part half an array further on, as in a spectrum.
 */
export class BlockInverter {
  /** The rows of [matrix | identity]. */
  private readonly real: Float64Array[];
  private readonly imaginary: Float64Array[];

  constructor(private readonly size: number) {
    this.real = Array.from({ length: size }, () => new Float64Array(2 * size));
    this.imaginary = Array.from({ length: size }, () => new Float64Array(2 * size));
  }

  /** Replaces each matrix by scale · its inverse. A pivot smaller than `floor` is raised to it. */
  invert(blocks: readonly Float64Array[], scale: number, floor: number): void {
    const { size, real, imaginary } = this;
    const half = blocks[0].length / 2;
    if (size === 1) return invertScalars(blocks[0], scale, floor);
    for (let f = 0; f < half; f++) {
      for (let r = 0; r < size; r++) {
        for (let c = 0; c < size; c++) {
          real[r][c] = blocks[r * size + c][f];
          imaginary[r][c] = blocks[r * size + c][half + f];
          real[r][size + c] = r === c ? scale : 0;
          imaginary[r][size + c] = 0;
        }
      }
      for (let k = 0; k < size; k++) this.eliminate(k, floor);
      for (let r = 0; r < size; r++) {
        for (let c = 0; c < size; c++) {
          blocks[r * size + c][f] = real[r][size + c];
          blocks[r * size + c][half + f] = imaginary[r][size + c];
        }
      }
    }
  }

  private eliminate(k: number, floor: number): void {
    const { size, real, imaginary } = this;
    let best = k;
    let square = 0;
    for (let r = k; r < size; r++) {
      const candidate = real[r][k] * real[r][k] + imaginary[r][k] * imaginary[r][k];
      if (candidate > square) {
        square = candidate;
        best = r;
      }
    }
    const re = real[best];
    const im = imaginary[best];
    real[best] = real[k];
    imaginary[best] = imaginary[k];
    real[k] = re;
    imaginary[k] = im;
    const a = square > floor * floor ? re[k] / square : 1 / floor;
    const b = square > floor * floor ? -im[k] / square : 0;
    for (let c = k + 1; c < 2 * size; c++) {
      const held = re[c];
      re[c] = a * held - b * im[c];
      im[c] = a * im[c] + b * held;
    }
    for (let r = 0; r < size; r++) {
      const rowRe = real[r];
      const rowIm = imaginary[r];
      for (let c = k + 1; r !== k && c < 2 * size; c++) {
        rowRe[c] -= rowRe[k] * re[c] - rowIm[k] * im[c];
        rowIm[c] -= rowRe[k] * im[c] + rowIm[k] * re[c];
      }
    }
  }
}

function invertScalars(values: Float64Array, scale: number, floor: number): void {
  const half = values.length / 2;
  for (let f = 0; f < half; f++) {
    const square = values[f] * values[f] + values[half + f] * values[half + f];
    values[f] = square > floor * floor ? (values[f] * scale) / square : scale / floor;
    values[half + f] = square > floor * floor ? (-values[half + f] * scale) / square : 0;
  }
}
