# L. B. Feng, P. Zhuang, F. Liu, I. Turner, J. Li, "High-order numerical methods for the Riesz space fractional
# advection-dispersion equations", Example 5.2.
title: Riesz advection-dispersion with a solution that is flat at the ends
equation: dt(u) = 2*riesz(u, x, alpha) + 2*riesz(u, x, beta) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 0.1, beta: 1.8}
exact: t^beta*exp(alpha*t)*x^6*(1 - x)^6
manufacture: f
scheme: wsgd-cn-richardson
grid: {x: 16, t: 16}
