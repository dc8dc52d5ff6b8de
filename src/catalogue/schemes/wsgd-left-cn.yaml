scheme: wsgd-left-cn
title: Crank-Nicolson with the weighted and shifted Grünwald sum, for a left derivative alone
source: >-
  A repair of the scheme in A. Borhanifar, S. Valizadeh, "Numerical Solution for Fractional Partial Differential
  Equations Using Crank-Nicolson Method with Shifted Grünwald Estimate"
for: dt(u) = c(x)*rl(u, x, alpha) + f(x, t)
where: [1 < alpha <= 2, c(x) >= 0]
operators:
  x:
    G: wsgd(alpha)
step: (u - u[n-1])/ht = c(x)*G(u + u[n-1])/2 + (f(x, t) + f(x, t[n-1]))/2
claims: {t: 2, x: 2}
