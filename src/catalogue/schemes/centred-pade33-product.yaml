scheme: centred-pade33-product
title: Centred differences with [3,3] Padé steps, with the correction applied as a separate matrix
source: >-
  A. Borhanifar, S. Valizadeh, "General matrix transform method for the Riesz space fractional advection-dispersion
  equations"
repairedBy: centred-pade33
options: {p: 4}
for: dt(u) = sum(K*riesz(u, x, nu)) + f(x)
where: [0 < nu <= 2, K >= 0, p >= 2]
outside: zero
operators:
  x:
    Inner: 1 # an operator is zero at the two end nodes
    Theta: sum(coefficient((2*asin(sqrt(s)/2)/sqrt(s))^nu, s, k)*(2 - z - 1/z)^k, k, 0, p/2 - 1)
    Omega: centred(nu)
define:
  Z(w): -ht*sum(K*Theta(Omega(w)))
step: >
  120*(u - u[n-1]) + 60*Z(u + u[n-1]) + 12*Z(Z(u - u[n-1])) + Z(Z(Z(u + u[n-1])))
  = ht*(120*f(x) + 2*Z(Z(Inner(f(x)))))
claims: {t: 6, x: p}
