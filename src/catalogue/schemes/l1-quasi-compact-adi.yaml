scheme: l1-quasi-compact-adi
title: The L1 formula with quasi-compact differences, split by direction
source: >-
  H.-K. Pang, H.-W. Sun, "Fourth order finite difference schemes for time-space fractional sub-diffusion equations"
for: >
  caputo(u, t, g) = Kl*rl(u, x, alpha) + Kr*rlRight(u, x, alpha)
  + Ml*rl(u, y, beta) + Mr*rlRight(u, y, beta) + f(x, y, t)
where: [0 < g < 1, 1 < alpha <= 2, 1 < beta <= 2, Kl >= 0, Kr >= 0, Ml >= 0, Mr >= 0]
constants: {mu: gamma(2 - g)*ht^g}
operators:
  t:
    L: l1(g)
  x:
    Hx: 1 + (4 + alpha - alpha^2)/24 * (z - 2 + 1/z)
    Gx: ((alpha + 1)*(alpha + 2)/z + 2*(4 - alpha^2) + (alpha - 1)*(alpha - 2)*z)/12 * grunwald(alpha, 0)
    Ax: Kl*Gx + Kr*mirror(Gx)
  y:
    Hy: 1 + (4 + beta - beta^2)/24 * (z - 2 + 1/z)
    Gy: ((beta + 1)*(beta + 2)/z + 2*(4 - beta^2) + (beta - 1)*(beta - 2)*z)/12 * grunwald(beta, 0)
    Ay: Ml*Gy + Mr*mirror(Gy)
step: Hx(Hy(L(u - u[0]))) + mu^2*Ax(Ay(L(u - u[0]))) = Hy(Ax(u)) + Hx(Ay(u)) + Hx(Hy(f(x, y, t)))
claims: {t: "min(2 - g, 2*g)", x: 4, y: 4}
