scheme: superconvergent-compact-2d
title: The Grünwald sum at its superconvergent point, with compact differences in two dimensions
source: >-
  G.-H. Gao, H.-W. Sun, Z.-Z. Sun, "Stability and convergence of finite difference schemes for a class of
  time-fractional sub-diffusion equations based on certain superconvergence"
for: dt(u) = K*rl(dxx(u) + dyy(u), t, alpha) + f(x, y, t)
where: [0 < alpha < 1, K > 0]
operators:
  t:
    Dt: ((3 - alpha) - (4 - 2*alpha)*z + (1 - alpha)*z^2)/(2*h)
    G: grunwald(alpha, 0)
  x:
    Hx: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
  y:
    Hy: (z + 10 + 1/z)/12
    Dyy: (z - 2 + 1/z)/h^2
define:
  Right: K*G(Hy(Dxx(u)) + Hx(Dyy(u))) + Hx(Hy(f(x, y, t[n - alpha/2])))
start:
  - Hx(Hy(u - u[n-1]))/ht = Right
step: Hx(Hy(Dt(u))) = Right
claims: {t: 2, x: 4, y: 4}
