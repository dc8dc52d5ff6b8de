# E. G. M. Elmahdi, J. Huang, "Efficient numerical solution of two-dimensional time-space fractional nonlinear
# diffusion-wave equations with initial singularity", Example 4.1.
title: A nonlinear diffusion-wave equation with a singular start
equation: caputo(u, t, alpha) = dxx(u) + dyy(u) + riesz(u, x, beta) + riesz(u, y, beta) + u^2 + f
domain: {x: [0, 1], y: [0, 1], t: [0, 1]}
parameters: {alpha: 1.6, beta: 1.3, sigma: 1.4}
exact: t^sigma*x^2*(1 - x)^2*y^2*(1 - y)^2
manufacture: f
scheme: linearized-cq-adi
grid: {x: 32, y: 32, t: 100}
