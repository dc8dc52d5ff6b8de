# After Z. Yang, Z. Yuan, Y. Nie, J. Wang, X. Zhu, F. Liu, "Finite element method for nonlinear Riesz space
# fractional diffusion equations on irregular domains", Example 5.4.
# The mesh is coarse for so thin a front: the size 0.04 gives a tighter spiral, and takes longer.
# To watch it: schemesmith solve examples/spiral-disc.yaml --report spiral.html
title: A FitzHugh-Nagumo spiral on a disc
equation:
  - dt(u) = K*riesz(u, x, alpha) + K*riesz(u, y, beta) + u*(1 - u)*(u - 0.1) - w
  - dt(w) = 0.01*(0.5*u - w)
mesh: {disc: {centre: [1.25, 1.25], radius: 1.25}, size: 0.06}
domain: {t: [0, 1000]}
parameters: {K: 0.0001, alpha: 1.7, beta: 1.7}
initial:
  u: "x <= 1.25 and y < 1.25 ? 1 : 0"
  w: "y >= 1.25 ? 0.1 : 0"
boundary: 0
scheme: backward-euler-galerkin-split
grid: {t: 400}
