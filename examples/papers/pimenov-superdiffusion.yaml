# V. Pimenov, A. Lekomtsev, "Numerical Method for Solving the Nonlinear Superdiffusion Equation with Functional
# Delay", Example 1.
title: Quasilinear superdiffusion with a delay
equation: dt(u) = (u^3 + 0.1)*((1 + q)/2*rl(u, x, alpha) + (1 - q)/2*rlRight(u, x, alpha)) + u(x, t - tau) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 1.5, q: 0, tau: 0.1}
exact: t^2*x^2*(1 - x)^2
manufacture: f
scheme: imex-grunwald
grid: {x: 40, t: 400}
