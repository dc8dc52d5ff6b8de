scheme: nsfd-truncated
title: The exact scheme cut off after M delays
source: >-
  M. A. Castro, C. J. Mayorga, A. Sirvent, F. Rodríguez, "Exact numerical solutions and high order nonstandard
  difference schemes for a second order delay differential equation"
options: {M: 2}
for: dtt(u) = a*u + b*u(t - tau)
where: [tau > 0, M >= 1]
constants: {m: tau/ht}
unknowns: {v: dt(u)}
past: {by: linear, newest: false}
integrals: gauss(20)
define:
  k: floor((n - 1)/m) # the whole delays before this step
  c(p, h): coefficient(cosh(h*sqrt(a + b*z)), z, p)
  s(p, h): coefficient(sinh(h*sqrt(a + b*z))/sqrt(a + b*z), z, p)
  r(p, h): coefficient(sinh(h*sqrt(a + b*z))*sqrt(a + b*z), z, p)
  U(p): (c(p, ht)*u + s(p, ht)*v)[n - 1 - p*m]
  V(p): (r(p, ht)*u + c(p, ht)*v)[n - 1 - p*m]
  early(q): b*u(t[n-1] - (k + 1)*tau + q)
start:
  - until: M*m
    step:
      - u = sum(U(p), p, 0, k) + integral(s(k, ht - q)*early(q), q, 0, ht)
      - v = sum(V(p), p, 0, k) + integral(c(k, ht - q)*early(q), q, 0, ht)
step:
  - u = sum(U(p), p, 0, M)
  - v = sum(V(p), p, 0, M)
claims: {t: 2*M}
