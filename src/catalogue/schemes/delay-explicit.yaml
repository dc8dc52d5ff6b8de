scheme: delay-explicit
title: An explicit scheme for diffusion with a delayed diffusion term
source: >-
  J. Cabrera Sánchez, "Métodos de diferencias finitas para la solución numérica de modelos de difusión y conducción
  del calor con retardo"
for: dt(u) = a(t)*dxx(u) + b(t)*dxx(u(x, t - tau)) + f(x, t)
where: [a(t) > 0, tau > 0]
constants: {m: tau/ht}
operators:
  x:
    Dxx: (z - 2 + 1/z)/h^2
step: (u[n+1] - u)/ht = a(t)*Dxx(u) + b(t)*Dxx(u[n-m]) + f(x, t)
claims: {t: 1, x: 2}
