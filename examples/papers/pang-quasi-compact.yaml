# H.-K. Pang, H.-W. Sun, "Fourth order finite difference schemes for time-space fractional sub-diffusion equations",
# Example 1.
title: Subdiffusion that is fractional in time and in space
equation: caputo(u, t, g) = rl(u, x, alpha) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {g: 0.75, alpha: 1.8}
exact: t^(1 + g)*x^4*(1 - x)
manufacture: f
scheme: l1-quasi-compact
grid: {x: 32, t: 320}
