scheme: riesz4-cn
title: Crank-Nicolson with fourth-order centred Riesz differences
source: >-
  A. Borhanifar, M. A. Ragusa, S. Valizadeh, "High-order numerical method for two-dimensional Riesz space fractional
  advection-dispersion equation"
for: dt(u) = sum(Kx*riesz(u, x, alpha)) + sum(Ky*riesz(u, y, beta)) + f(x, y, t)
where: [0 < alpha <= 2, 0 < beta <= 2, Kx >= 0, Ky >= 0]
operators:
  t:
    Dt: (1 - z)/h
    Mean: (1 + z)/2
  x:
    Rx: sum(Kx*centred4(alpha))
  y:
    Ry: sum(Ky*centred4(beta))
step: Dt(u) = Rx(Mean(u)) + Ry(Mean(u)) + Mean(f(x, y, t))
claims: {t: 2, x: 4, y: 4}
