scheme: tl1-adi
title: The transformed L1 formula, split by direction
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
    Dxx: (z - 2 + 1/z)/h^2
  y:
    Dyy: (z - 2 + 1/z)/h^2
step: L(u) + (K/lead(L))^2*Dxx(Dyy(L(u))) = K*(Dxx(u) + Dyy(u)) + f(x, y, t)
claims: {t: "min(2*alpha, 2 - alpha)", x: 2, y: 2}
