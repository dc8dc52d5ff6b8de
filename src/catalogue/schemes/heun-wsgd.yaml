scheme: heun-wsgd
title: Heun's method with WSGD differences and an interpolated delay
source: >-
  A repair of the scheme in S. Yang, "Finite difference method for Riesz space fractional diffusion equations with
  delay and a nonlinear source term"
for: dt(u) = K(x, t)*riesz(u, x, alpha) + f(x, t, u, u(x, t - tau))
where: [1 < alpha <= 2, "K(x, t) >= 0", tau >= ht]
unknowns: {p: u}
past: {by: linear, newest: false, history: levels}
operators:
  x:
    R: -(wsgd(alpha) + mirror(wsgd(alpha)))/(2*cos(pi*alpha/2))
define:
  G(w): K(x, t)*R(w) + f(x, t, w, u(x, t - tau))
step:
  - (p - u[n-1])/ht = G(u)[n-1]
  - (u - u[n-1])/ht = (G(u)[n-1] + G(p))/2
claims: {t: 2, x: 2}
