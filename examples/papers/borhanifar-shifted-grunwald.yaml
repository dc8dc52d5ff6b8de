# A. Borhanifar, S. Valizadeh, "Numerical Solution for Fractional Partial Differential Equations Using Crank-Nicolson
# Method with Shifted Grünwald Estimate", the problem of Table 1.
# The run warns that the order in space is 1, where the paper states 1.8, and names a repair.
title: One-sided fractional diffusion with a variable coefficient
equation: dt(u) = gamma(0.2)*x^1.8*rl(u, x, 1.8) - (2*x - 11*x^2)*exp(-t)
domain: {x: [0, 1], t: [0, 1]}
exact: x*(1 - x)*exp(-t)
scheme: shifted-grunwald-cn
grid: {x: 40, t: 80}
