# A. Borhanifar, S. Valizadeh, "General matrix transform method for the Riesz space fractional advection-dispersion
# equations", Example 5.1.
# The sine series in the paper belongs to the spectral fractional Laplacian, so it is not given as `exact`.
title: Riesz advection-dispersion without a source
equation: dt(u) = K*riesz(u, x, alpha) + K*riesz(u, x, beta)
domain: {x: [0, pi], t: [0, 1]}
parameters: {K: 0.25, alpha: 1.8, beta: 0.9}
initial: x^2*(pi - x)
boundary: 0
scheme: centred-pade33(p=4)
grid: {x: 80, t: 20}
