scheme: l21sigma-compact
title: Compact L2-1σ for multi-term diffusion-wave equations with delay
source: >-
  A. S. Hendy, R. H. De Staelen, "Theoretical Analysis (Convergence and Stability) of a Difference Approximation for
  Multiterm Time Fractional Convection Diffusion-Wave Equations with Delay"
for: sum(p*caputo(u, t, alpha)) = dx(q(x)*dx(u)) + c(x)*dx(u) + f(x, t, u, u(x, t - tau))
where: [1 < alpha <= 2, p > 0, q(x) > 0, tau > 0]
constants:
  m: tau/ht
  sigma: root(sum(p/gamma(4 - alpha)*s^(2 - alpha)*(s - (3 - alpha)/2)*ht^(3 - alpha)), s, 1/2, 1)
define:
  E: exp(-integral(c(s)/(2*q(s)), s, lower(x), x)) # u = E*w removes the convection
  rho: -dx(c(x))/2 - c(x)^2/(4*q(x))
  kappa: q(x) - hx^2/12*(dx(q(x))^2/q(x) - dxx(q(x))/2)
  A(y): H(y) - hx^2/12*Dx(dx(q(x))/q(x)*y)
  Flux(y): (kappa[i + 1/2]*(y[i+1] - y) - kappa[i - 1/2]*(y - y[i-1]))/hx^2
  F: rho*Ahead(w) + f(x, t[n - 1 + sigma], E*Ahead(w), E*Mean(w[n-m]))/E
unknowns: {w: u/E, v: dt(u)/E}
operators:
  t:
    L: {of: "sum(p*caputo(v, t, alpha - 1))", through: [-1, 0, 1], at: n - 1 + sigma}
    Dt: ((2*sigma + 1) - 4*sigma*z + (2*sigma - 1)*z^2)/(2*h)
    Mean: sigma + (1 - sigma)*z
    Ahead: (1 + sigma)*z - sigma*z^2
  x:
    H: (z + 10 + 1/z)/12
    Dx: (1/z - z)/(2*h)
start:
  - [A(L(v)) = Flux(Mean(w)) + A(F), "(w - w[n-1])/ht = (v + v[n-1])/2", u = E*w]
step: [A(L(v)) = Flux(Mean(w)) + A(F), Dt(w) = Mean(v), u = E*w]
claims: {t: 2, x: 4}
