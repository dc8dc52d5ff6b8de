scheme: wsgd-cn
title: Crank-Nicolson with weighted and shifted Grünwald differences
source: >-
  L. B. Feng, P. Zhuang, F. Liu, I. Turner, J. Li, "High-order numerical methods for the Riesz space fractional
  advection-dispersion equations"
for: dt(u) = sum(K*riesz(u, x, beta)) + f(x, t)
where: [0 < beta <= 2, beta != 1, K >= 0]
operators:
  x:
    R: sum(-K*(wsgd(beta) + mirror(wsgd(beta))) / (2*cos(pi*beta/2)))
step: (u - u[n-1])/ht = R(u + u[n-1])/2 + (f(x, t) + f(x, t[n-1]))/2
claims: {t: 2, x: 2}
