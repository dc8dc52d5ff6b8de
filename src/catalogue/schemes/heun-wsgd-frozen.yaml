scheme: heun-wsgd-frozen
title: A predictor-corrector whose stages share one time and one delayed level
source: >-
  S. Yang, "Finite difference method for Riesz space fractional diffusion equations with delay and a nonlinear
  source term"
repairedBy: heun-wsgd
for: dt(u) = K*riesz(u, x, alpha) + f(x, t, u, u(x, t - tau))
where: [1 < alpha <= 2, K >= 0, tau >= ht]
constants: {m: floor(tau/ht)}
unknowns: {p: u}
operators:
  x:
    R: -K*(wsgd(alpha) + mirror(wsgd(alpha))) / (2*cos(pi*alpha/2))
step:
  - (p - u[n-1])/ht = R(u[n-1]) + f(x, t, u[n-1], u[n-m])
  - (u - u[n-1])/ht = R(u[n-1] + p)/2 + (f(x, t, u[n-1], u[n-m]) + f(x, t, p, u[n-m]))/2
claims: {t: 2, x: 2}
