scheme: grunwald-euler-adi
title: Backward Euler with shifted Grünwald sums, split by direction
source: >-
  A comparison method in D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space
  Fractional Nonlinear Reaction-Diffusion Equation"
for: dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + g(x, y, t, u)
where: [1 < alpha <= 2, 1 < beta <= 2, Kx >= 0, Ky >= 0]
operators:
  x:
    Rx: -Kx*(grunwald(alpha, 1) + mirror(grunwald(alpha, 1)))/(2*cos(pi*alpha/2))
  y:
    Ry: -Ky*(grunwald(beta, 1) + mirror(grunwald(beta, 1)))/(2*cos(pi*beta/2))
step: (u - u[n-1])/ht + ht*Rx(Ry(u)) = Rx(u) + Ry(u) + g(x, y, t, u[n-1])
claims: {t: 1, x: 1, y: 1}
