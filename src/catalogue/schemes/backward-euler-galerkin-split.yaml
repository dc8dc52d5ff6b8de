scheme: backward-euler-galerkin-split
title: Linearised backward Euler with linear elements, and a second field that does not diffuse
source: >-
  Z. Yang, Z. Yuan, Y. Nie, J. Wang, X. Zhu, F. Liu, "Finite element method for nonlinear Riesz space fractional
  diffusion equations on irregular domains"
for:
  - dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + F(x, y, t, u) + S(x, y, t, w) + f(x, y, t)
  - dt(w) = G(x, y, t, u, w)
where: [1 < alpha <= 2, 1 < beta <= 2, Kx > 0, Ky > 0]
define:
  Tangent: F(x, y, t, u[n-1]) + derivative(F(x, y, t, s), s, u[n-1])*(u - u[n-1])
step:
  - >
    mass(u - u[n-1])/ht + Kx*stiffness(u, x, alpha) + Ky*stiffness(u, y, beta)
    = load(Tangent + S(x, y, t, w[n-1]) + f(x, y, t))
  - (w - w[n-1])/ht = G(x, y, t, u, w)
claims: {t: 1}
