# D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space Fractional Nonlinear
# Reaction-Diffusion Equation", Example 4.1.
title: Riesz reaction-diffusion on a square
equation: dt(u) = 2*riesz(u, x, alpha) + 4*riesz(u, y, beta) + u^2 + f
domain: {x: [0, 1], y: [0, 1], t: [0, 1]}
parameters: {alpha: 1.1, beta: 1.5}
exact: exp(-t)*x^4*(1 - x)^4*y^4*(1 - y)^4
manufacture: f
scheme: compact-bdf2-adi
grid: {x: 16, y: 16, t: 256}
