scheme: dpl-compact
title: Compact Crank-Nicolson for dual-phase-lag heat conduction
source: >-
  J. Cabrera Sánchez, "Métodos de diferencias finitas para la solución numérica de modelos de difusión y conducción
  del calor con retardo"
for: A*dt(u) + B*dtt(u) + C*dt(dtt(u)) = dxx(u) + D*dt(dxx(u)) + E*dtt(dxx(u)) + f(x, t)
where: [A > 0, B > 0, C > 0, D >= 0, E >= 0]
constants:
  a: (C^2 + E*B^2 - B*D*C - A*C*E)/C^2
  b: (D*C - B*E)/C^2
  c: E/C
unknowns:
  v: B*u + C*dt(u)
  w: A*u + B*dt(u) + C*dtt(u)
operators:
  t:
    Dt: (1 - z)/h
    Mean: (1 + z)/2
  x:
    H: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
step:
  - Dt(u) = Mean(v - B*u)/C
  - Dt(v) = Mean(w - A*u)
  - H(Dt(w)) = Dxx(Mean(a*u + b*v + c*w)) + H(Mean(f(x, t)))
claims: {t: 2, x: 4}
