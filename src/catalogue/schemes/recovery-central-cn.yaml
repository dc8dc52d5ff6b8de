scheme: recovery-central-cn
title: Linearised Crank-Nicolson for convection-diffusion with distributed delay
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
    Dxx: (z - 2 + 1/z)/h^2
step:
  - (w - w[n-1])/ht = b*Dxx(w + w[n-1])/2 + F
  - u = E*w
claims: {t: 2, x: 2}
