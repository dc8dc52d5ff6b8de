scheme: tl1-compact-adi
title: The transformed L1 formula with compact differences, split by direction
source: >-
  R. Gao, C. Lin, B. Zhou, "Transformed L1-ADI and compact ADI difference schemes for two-dimensional
  time-fractional sub-diffusion equations"
for: caputo(u, t, alpha) = K*(dxx(u) + dyy(u)) + f(x, y, t)
where: [0 < alpha < 1, K > 0]
mesh: {t: s^(1/alpha)}
operators:
  t:
    L: {of: "caputo(u, t, alpha)", degree: 1, in: t^alpha}
  x:
    Hx: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
  y:
    Hy: (z + 10 + 1/z)/12
    Dyy: (z - 2 + 1/z)/h^2
step: Hx(Hy(L(u))) + (K/lead(L))^2*Dxx(Dyy(L(u))) = K*(Hy(Dxx(u)) + Hx(Dyy(u))) + Hx(Hy(f(x, y, t)))
claims: {t: "min(2*alpha, 2 - alpha)", x: 4, y: 4}
