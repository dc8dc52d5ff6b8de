scheme: superconvergent-compact
title: The Grünwald sum at its superconvergent point, with compact differences
source: >-
  G.-H. Gao, H.-W. Sun, Z.-Z. Sun, "Stability and convergence of finite difference schemes for a class of
  time-fractional sub-diffusion equations based on certain superconvergence"
for: dt(u) = K*rl(dxx(u), t, alpha) + f(x, t)
where: [0 < alpha < 1, K > 0]
operators:
  t:
    Dt: ((3 - alpha) - (4 - 2*alpha)*z + (1 - alpha)*z^2) / (2*h)
    G: grunwald(alpha, 0)
  x:
    H: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
start:
  - H(u - u[n-1])/ht = K*G(Dxx(u)) + H(f(x, t[n - alpha/2]))
step: H(Dt(u)) = K*G(Dxx(u)) + H(f(x, t[n - alpha/2]))
claims: {t: 2, x: 4}
