# G.-H. Gao, H.-W. Sun, Z.-Z. Sun, "Stability and convergence of finite difference schemes for a class of
# time-fractional sub-diffusion equations based on certain superconvergence", Example 1.
title: Subdiffusion in Riemann-Liouville form
equation: dt(u) = rl(dxx(u), t, alpha) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 0.5}
exact: t^(3 + alpha)*sin(x)
manufacture: f
scheme: superconvergent-compact
grid: {x: 100, t: 80}
