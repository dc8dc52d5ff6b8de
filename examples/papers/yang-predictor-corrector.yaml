# S. Yang, "Finite difference method for Riesz space fractional diffusion equations with delay and a nonlinear source
# term", Example 5.1.
# The scheme as published, heun-wsgd-frozen, has order 1 in time; this is its repair.
title: Riesz diffusion with a delayed nonlinear source
equation: dt(u) = K*riesz(u, x, alpha) + u*u(x, t - tau) + f
domain: {x: [0, 1], t: [0, 10]}
parameters: {K: 1, alpha: 1.5, tau: 1}
exact: exp(-t)*x^2*(1 - x)^2
manufacture: f
scheme: heun-wsgd
grid: {x: 16, t: 800}
