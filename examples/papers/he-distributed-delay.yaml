# Z. He, F. Wu, H. Qin, "An Effective Numerical Algorithm Based on Stable Recovery for Partial Differential Equations
# With Distributed Delay", equation (49).
title: Convection-diffusion with a distributed delay
equation: dt(u) + a*dx(u) = b*dxx(u) + u*(1 - integral(u(x, t + s), s, -tau, 0)) + f
domain: {x: [0, 1], t: [0, 4]}
parameters: {a: 1, b: 1, tau: 1}
exact: exp(-t)*sin(x)
manufacture: f
scheme: recovery-compact-cn
grid: {x: 10, t: 400}
