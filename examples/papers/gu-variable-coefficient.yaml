# W. Gu, "A Compact Difference Scheme for a Class of Variable Coefficient Quasilinear Parabolic Equations with Delay",
# Example 1.
title: Diffusion with a delay and a variable coefficient
equation: (4*t + 5.9)*dt(u) = 2*dxx(u) + u + u(x, t - 0.1) + 2*exp(-x)
domain: {x: [0, 1], t: [0, 1]}
exact: exp(-x)*(1 + t)
scheme: linearized-compact
grid: {x: 10, t: 100}
