scheme: tl1-central
title: The transformed L1 formula with central differences
source: >-
  A comparison method in R. Gao, C. Lin, B. Zhou, "Transformed L1-ADI and compact ADI difference schemes for
  two-dimensional time-fractional sub-diffusion equations"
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
step: L(u) = K*(Dxx(u) + Dyy(u)) + f(x, y, t)
claims: {t: 2 - alpha, x: 2, y: 2}
