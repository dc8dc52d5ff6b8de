# M. Saedshoar Heris, M. Javidi, B. Ahmad, "Analytical and Numerical Solutions of Riesz Space Fractional
# Advection-Dispersion Equations with Delay", Example 7.2.
title: Riesz advection-dispersion with a delay
equation: dt(u) = riesz(u, x, alpha) + riesz(u, x, beta) + u(x, t - tau) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 0.5, beta: 1.5, tau: 1}
exact: cos(t)*x^2*(1 - x)^2
manufacture: f
scheme: fbdf2-wsgd-cn
grid: {x: 64, t: 64}
