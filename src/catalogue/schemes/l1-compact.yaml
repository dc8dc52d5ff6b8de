scheme: l1-compact
title: The L1 formula with compact differences, for subdiffusion
for: caputo(u, t, alpha) = K*dxx(u) + f(x, t)
where: [0 < alpha < 1, K > 0]
operators:
  t:
    L: l1(alpha)
  x:
    H: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
step: H(L(u - u[0])) = K*Dxx(u) + H(f(x, t))
claims: {t: 2 - alpha, x: 4}
