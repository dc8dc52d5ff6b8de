scheme: fbdf2-wsgd-euler
title: Backward Euler with fractional BDF2 and WSGD differences, with delay
source: >-
  M. Saedshoar Heris, M. Javidi, B. Ahmad, "Analytical and Numerical Solutions of Riesz Space Fractional
  Advection-Dispersion Equations with Delay"
for: dt(u) = Ka*riesz(u, x, alpha) + Kb*riesz(u, x, beta) + f(x, t, u(x, t - tau))
where: [0 < alpha < 1, 1 < beta <= 2, Ka >= 0, Kb > 0, tau > 0]
constants: {m: tau/ht}
operators:
  x:
    Ra: -Ka*(fbdf2(alpha) + mirror(fbdf2(alpha)))/(2*cos(pi*alpha/2))
    Rb: -Kb*(wsgd(beta) + mirror(wsgd(beta)))/(2*cos(pi*beta/2))
    R: Ra + Rb
step: (u - u[n-1])/ht = R(u) + f(x, t, u[n-m])
claims: {t: 1, x: 2}
