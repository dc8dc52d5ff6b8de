import type { Complex } from "../../runtime/complex.js";
import type { Factor } from "./characteristic.js";
import type { Place } from "./contour.js";

/** By elimination with row exchanges. The matrix has real and imaginary parts in turn, and is overwritten. */
function eliminated(a: Float64Array, size: number): Complex {
  const width = 2 * size;
  let re = 1, im = 0; // prettier-ignore
  for (let k = 0; k < size; k++) {
    const corner = k * width + 2 * k;
    let best = corner;
    for (let p = corner + width; p < a.length; p += width)
      if (Math.abs(a[p]) + Math.abs(a[p + 1]) > Math.abs(a[best]) + Math.abs(a[best + 1])) best = p;
    const length = width - 2 * k;
    for (let j = 0; j < length && best !== corner; j++) {
      const kept = a[corner + j];
      a[corner + j] = a[best + j];
      a[best + j] = -kept;
    }
    const x = a[corner], y = a[corner + 1], square = x * x + y * y; // prettier-ignore
    if (square === 0) return [0, 0];
    const next = re * x - im * y;
    im = re * y + im * x;
    re = next;
    for (let p = corner + width; p < a.length; p += width) {
      const ratioRe = (a[p] * x + a[p + 1] * y) / square;
      const ratioIm = (a[p + 1] * x - a[p] * y) / square;
      for (let j = 2; j < length; j += 2) {
        a[p + j] -= ratioRe * a[corner + j] - ratioIm * a[corner + j + 1];
        a[p + j + 1] -= ratioRe * a[corner + j + 1] + ratioIm * a[corner + j];
      }
    }
  }
  return [re, im];
}

/** The determinant of Σ weight × slot as a function of time, where each slot is a matrix over the stages. */
export function determinantOf(
  { size, slots }: Factor,
  stages: number,
  weights: readonly Complex[],
  basis: (place: Place) => number[],
): (place: Place) => Complex {
  const order = size * stages;
  const matrix = new Float64Array(2 * order * order);
  const sumOfSlots = (place: Place): Complex => {
    const values = basis(place);
    let re = 0, im = 0; // prettier-ignore
    for (let k = 0; k < weights.length; k++) {
      re += weights[k][0] * values[2 * k] - weights[k][1] * values[2 * k + 1];
      im += weights[k][0] * values[2 * k + 1] + weights[k][1] * values[2 * k];
    }
    return [re, im];
  };
  const ofBlocks = (place: Place): Complex => {
    const values = basis(place);
    matrix.fill(0);
    for (let k = 0, from = 0; k < slots.length; k++) {
      const re = weights[k][0], im = weights[k][1]; // prettier-ignore
      for (let i = 0; i < stages; i++) {
        let to = 2 * ((slots[k].row * stages + i) * order + slots[k].column * stages);
        for (let j = 0; j < stages; j++, from += 2, to += 2) {
          matrix[to] += re * values[from] - im * values[from + 1];
          matrix[to + 1] += re * values[from + 1] + im * values[from];
        }
      }
    }
    return eliminated(matrix, order);
  };
  return order === 1 ? sumOfSlots : ofBlocks;
}
