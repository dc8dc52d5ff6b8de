scheme: imex-grunwald
title: Implicit-explicit shifted Grünwald, for quasilinear superdiffusion with any delay
source: >-
  V. Pimenov, A. Lekomtsev, "Numerical Method for Solving the Nonlinear Superdiffusion Equation with Functional
  Delay"
for: dt(u) = Kl(x, t, u)*rl(u, x, alpha) + Kr(x, t, u)*rlRight(u, x, alpha) + f(x, t, past(u))
where: [1 < alpha <= 2]
past: previous
integrals: left
operators:
  x:
    Left: grunwald(alpha, 1)
    Right: mirror(Left)
step: (u - u[n-1])/ht = Kl(x, t, u[n-1])*Left(u) + Kr(x, t, u[n-1])*Right(u) + f(x, t, past(u))
claims: {t: 1, x: 1}
