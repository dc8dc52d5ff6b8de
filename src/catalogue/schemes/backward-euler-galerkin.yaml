scheme: backward-euler-galerkin
title: Linearised backward Euler with linear elements
source: >-
  Z. Yang, Z. Yuan, Y. Nie, J. Wang, X. Zhu, F. Liu, "Finite element method for nonlinear Riesz space fractional
  diffusion equations on irregular domains"
for: dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + F(x, y, t, u) + f(x, y, t)
where: [1 < alpha <= 2, 1 < beta <= 2, Kx > 0, Ky > 0]
define:
  Tangent: F(x, y, t, u[n-1]) + derivative(F(x, y, t, s), s, u[n-1])*(u - u[n-1])
step: mass(u - u[n-1])/ht + Kx*stiffness(u, x, alpha) + Ky*stiffness(u, y, beta) = load(Tangent + f(x, y, t))
claims: {t: 1, x: "2 - max(alpha, beta)/2", y: "2 - max(alpha, beta)/2"} # in the energy norm
