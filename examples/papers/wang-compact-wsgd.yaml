# Z. Wang, S. Vong, "Compact difference schemes for the modified anomalous fractional sub-diffusion equation and the
# fractional diffusion-wave equation", Example 5.1.
title: Subdiffusion with two orders
equation: dt(u) = rl(dxx(u), t, alpha) + rl(dxx(u), t, beta) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 0.35, beta: 0.05}
exact: t^(3 - alpha - beta)*sin(x)
manufacture: f
scheme: compact-wsgd-subdiffusion
grid: {x: 30, t: 80}
