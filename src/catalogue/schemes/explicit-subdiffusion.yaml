scheme: explicit-subdiffusion
title: An explicit Grünwald scheme for subdiffusion
for: dt(u) = K*rl(dxx(u), t, alpha) + f(x, t)
where: [0 < alpha < 1, K > 0]
operators:
  t:
    G: grunwald(alpha, 0)
step: (u[n+1] - u[n])/ht = K*G(u[i+1] - 2*u[i] + u[i-1])/hx^2 + f(x, t)
claims: {t: 1, x: 2}
