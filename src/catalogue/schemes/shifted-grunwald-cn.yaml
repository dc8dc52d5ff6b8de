scheme: shifted-grunwald-cn
title: Crank-Nicolson with the shifted Grünwald sum
source: >-
  A. Borhanifar, S. Valizadeh, "Numerical Solution for Fractional Partial Differential Equations Using
  Crank-Nicolson Method with Shifted Grünwald Estimate"
repairedBy: wsgd-left-cn
for: dt(u) = c(x)*rl(u, x, alpha) + f(x, t)
where: [1 <= alpha <= 2, c(x) >= 0]
operators:
  x:
    G: grunwald(alpha, 1)
step: (u - u[n-1])/ht = c(x)*G(u + u[n-1])/2 + (f(x, t) + f(x, t[n-1]))/2
claims: {t: 2, x: alpha}
