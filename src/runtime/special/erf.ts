const SERIES_BELOW = 0.75;
const STEP = 0.5;
const GAUSSIAN = Array.from({ length: 14 }, (_, n) => Math.exp(-((n * STEP) ** 2)));

/** The error function. */
export function erf(x: number): number {
  if (!(Math.abs(x) < SERIES_BELOW)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  // erf x = 2/√π · exp(−x²) · Σ 2ⁿ x^(2n+1)/(2n+1)!!
  let sum = 1;
  for (let n = 16; n >= 1; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * x * sum;
}

/** 1 − erf(x), to full relative precision for large x. */
export function erfc(x: number): number {
  if (x <= -SERIES_BELOW) return 2 - erfc(-x);
  if (x < SERIES_BELOW) return 1 - erf(x);
  if (x > 28) return 0;
  // The trapezoidal rule for erfc x = (x/π) exp(−x²) ∫ exp(−t²)/(t² + x²) dt, corrected for the poles at ±ix.
  let sum = 0;
  for (let n = GAUSSIAN.length - 1; n >= 1; n--) sum += (2 * GAUSSIAN[n]) / ((n * STEP) ** 2 + x * x);
  const poles = x < Math.PI / STEP ? 2 / Math.expm1((2 * Math.PI * x) / STEP) : 0;
  const head = Math.fround(x); // its square is exact
  const gaussian = Math.exp(-head * head) * Math.exp((head - x) * (head + x));
  return (STEP / Math.PI) * (x * sum + 1 / x) * gaussian - poles;
}
