scheme: linearized-compact
title: Linearised compact Crank-Nicolson, with a delay and a variable coefficient
source: >-
  W. Gu, "A Compact Difference Scheme for a Class of Variable Coefficient Quasilinear Parabolic Equations with
  Delay"
for: r(x, t)*dt(u) = d*dxx(u) + f(x, t, u, u(x, t - tau))
where: [d > 0, tau > 0]
constants: {m: tau/ht}
operators:
  x:
    H: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
step: >
  H(r(x, t[n - 1/2]) * (u - u[n-1])/ht) = d*Dxx(u + u[n-1])/2
  + H(f(x, t[n - 1/2], (3*u[n-1] - u[n-2])/2, (u[n-m] + u[n-m-1])/2))
claims: {t: 2, x: 4}
