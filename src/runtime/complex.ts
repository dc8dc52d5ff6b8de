/** A complex number as [real part, imaginary part]. For set-up work: each operation allocates. */
export type Complex = [number, number];

export function add([a, b]: Complex, [c, d]: Complex): Complex {
  return [a + c, b + d];
}

export function subtract([a, b]: Complex, [c, d]: Complex): Complex {
  return [a - c, b - d];
}

export function scale([a, b]: Complex, factor: number): Complex {
  return [a * factor, b * factor];
}

export function multiply([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

export function divide(top: Complex, [c, d]: Complex): Complex {
  const size = Math.hypot(c, d);
  return scale(multiply(top, [c / size, -d / size]), 1 / size);
}

export function exp([a, b]: Complex): Complex {
  return b === 0 ? [Math.exp(a), 0] : scale([Math.cos(b), Math.sin(b)], Math.exp(a));
}

/** exp(z) − 1, without cancellation near 0. */
export function expm1([a, b]: Complex): Complex {
  return [Math.expm1(a) * Math.cos(b) - 2 * Math.sin(b / 2) ** 2, Math.exp(a) * Math.sin(b)];
}

/** The principal logarithm, without cancellation near 1. */
export function log([a, b]: Complex): Complex {
  const size = Math.hypot(a, b);
  return [Math.abs(size - 1) < 0.25 ? Math.log1p((a - 1) * (a + 1) + b * b) / 2 : Math.log(size), Math.atan2(b, a)];
}

/** The principal power. */
export function power(z: Complex, exponent: number): Complex {
  if (exponent === 1) return z;
  const size = Math.hypot(...z) ** exponent;
  const angle = exponent * Math.atan2(z[1], z[0]);
  return angle === 0 ? [size, 0] : [size * Math.cos(angle), size * Math.sin(angle)];
}
