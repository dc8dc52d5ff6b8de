# V. G. Pimenov, A. S. Hendy, "Numerical Studies for Fractional Functional Differential Equations with Delay Based on
# BDF-Type Shifted Chebyshev Approximations", Example 2.
# The scheme as published, bdf-chebyshev, does not converge for beta < 1; this is its repair.
title: A fractional delay equation
equation: caputo(u, t, beta) = u(t - tau) - u + g
domain: {t: [0, 1]}
parameters: {beta: 0.75, tau: 1}
define:
  g: sin(t) - sin(t - tau) + t^(1 - beta)*mittagLeffler(-t^2, 2, 2 - beta)
exact: sin(t)
scheme: bdf-chebyshev-memory(N=4)
grid: {t: 10}
