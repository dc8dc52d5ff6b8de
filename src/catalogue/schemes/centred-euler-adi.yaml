scheme: centred-euler-adi
title: Backward Euler with centred Riesz differences, split by direction
source: >-
  A comparison method in D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space
  Fractional Nonlinear Reaction-Diffusion Equation"
for: dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + g(x, y, t, u)
where: [1 < alpha <= 2, 1 < beta <= 2, Kx >= 0, Ky >= 0]
operators:
  x:
    Rx: Kx*centred(alpha)
  y:
    Ry: Ky*centred(beta)
step: (u - u[n-1])/ht + ht*Rx(Ry(u)) = Rx(u) + Ry(u) + g(x, y, t, u[n-1])
claims: {t: 1, x: 2, y: 2}
