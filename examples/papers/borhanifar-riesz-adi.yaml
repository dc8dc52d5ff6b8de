# A. Borhanifar, M. A. Ragusa, S. Valizadeh, "High-order numerical method for two-dimensional Riesz space fractional
# advection-dispersion equation", Example 6.1.
# The solution has only double zeros on the boundary, which limits the order in space to 2.
title: Riesz advection-dispersion on a square
equation: >
  dt(u) = 0.25*riesz(u, x, 1.8) + 0.05*riesz(u, x, 0.9) + 0.25*riesz(u, y, 1.6) + 0.05*riesz(u, y, 0.7) + f
domain: {x: [0, 1], y: [0, 1], t: [0, pi]}
exact: sin(pi*t)*x^2*(1 - x)^2*y^2*(1 - y)^2
manufacture: f
scheme: riesz4-cn-adi
grid: {x: 40, y: 40, t: 200}
