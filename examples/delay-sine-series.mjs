// node examples/delay-sine-series.mjs
//
// delaySineSeries solves u_t = -K (-Δ)^(β/2) u + u(x, t - τ) with the SPECTRAL fractional Laplacian, whose
// eigenfunctions are the sines. That is not the operator `riesz` of a problem file, which is built from the two
// Riemann-Liouville derivatives. On an interval they agree only at β = 2. So the series is a reference solution for a
// scheme at β = 2, and at any other order the distance between the two stays as the grid is refined.
import { delaySineSeries, solve } from "schemesmith";

const [K, tau, end, x] = [0.25, 0.5, 1, 0.5];
const problem = {
  equation: "dt(u) = K*riesz(u, x, beta) + u(x, t - tau)",
  domain: { x: [0, 1], t: [0, end] },
  parameters: { K, tau, beta: 2 },
  history: "sin(pi*x)",
  boundary: 0,
  scheme: "fbdf2-wsgd-cn",
};

for (const beta of [2, 1.5]) {
  const series = delaySineSeries({
    domain: [0, 1],
    diffusion: [{ coefficient: K, order: beta }],
    delay: tau,
    history: (x) => Math.sin(Math.PI * x),
    modes: 1,
  });
  const spectral = series(x, end);
  console.log(`beta = ${beta}: the spectral series gives u(${x}, ${end}) = ${spectral.toFixed(6)}`);
  for (const intervals of [32, 64, 128]) {
    const { values } = await solve(problem, { set: { beta }, grid: { x: intervals, t: intervals }, at: [{ x }] });
    const [riesz, distance] = [values[0].u, Math.abs(values[0].u - spectral)];
    console.log(
      `  riesz on ${intervals} intervals gives ${riesz.toFixed(6)}, at a distance of ${distance.toExponential(2)}`,
    );
  }
}
