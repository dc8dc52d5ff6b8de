scheme: l1-quasi-compact
title: The L1 formula with fourth-order quasi-compact differences
source: >-
  H.-K. Pang, H.-W. Sun, "Fourth order finite difference schemes for time-space fractional sub-diffusion equations"
for: caputo(u, t, g) = Kl*rl(u, x, alpha) + Kr*rlRight(u, x, alpha) + f(x, t)
where: [0 < g < 1, 1 < alpha <= 2, Kl >= 0, Kr >= 0]
operators:
  t:
    L: l1(g)
  x:
    H: 1 + (4 + alpha - alpha^2)/24 * (z - 2 + 1/z)
    G: ((alpha + 1)*(alpha + 2)/z + 2*(4 - alpha^2) + (alpha - 1)*(alpha - 2)*z)/12 * grunwald(alpha, 0)
    A: Kl*G + Kr*mirror(G)
step: H(L(u - u[0])) = A(u) + H(f(x, t))
claims: {t: 2 - g, x: 4}
