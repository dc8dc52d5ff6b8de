scheme: recovery-compact-cn
title: Linearised compact Crank-Nicolson for convection-diffusion with distributed delay
source: >-
  Z. He, F. Wu, H. Qin, "An Effective Numerical Algorithm Based on Stable Recovery for Partial Differential
  Equations With Distributed Delay"
for: dt(u) + a*dx(u) = b*dxx(u) + f(x, t, past(u))
where: [b > 0]
define:
  E: exp(a*x/(2*b) - a^2*t/(4*b)) # u = E*w removes the convection
  F: f(x, t[n - 1/2], past(E*w))/E[n - 1/2]
unknowns: {w: u/E}
past: {by: linear, newest: false, history: levels}
integrals: trapezoid
operators:
  x:
    H: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
step:
  - H(w - w[n-1])/ht = b*Dxx(w + w[n-1])/2 + H(F)
  - u = E*w
claims: {t: 2, x: 4}
