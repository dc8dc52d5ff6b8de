/** Rounds to so many significant digits. */
export const toDigits = (value: number, digits = 3): number => Number(value.toPrecision(digits));
