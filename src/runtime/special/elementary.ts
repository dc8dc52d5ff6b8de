const WHOLE_WITHIN = 1e-9;

/** Rounds down, but a value within 1e-9 of a whole number is that number: floor(0.3/0.1) is 3. */
export function floor(x: number): number {
  const nearest = Math.round(x);
  return (nearest - x > WHOLE_WITHIN ? nearest - 1 : nearest) + 0; // + 0 turns −0 into 0
}

/** Rounds up, but a value within 1e-9 of a whole number is that number. */
export function ceil(x: number): number {
  return 0 - floor(-x);
}

/** sin(πx), to full relative precision near its zeros. */
export function sinPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

/** cos(πx), to full relative precision near its zeros. */
export function cosPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (0.5 - Math.abs(x - nearest)));
}
