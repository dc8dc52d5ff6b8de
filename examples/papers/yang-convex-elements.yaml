# Z. Yang, Z. Yuan, Y. Nie, J. Wang, X. Zhu, F. Liu, "Finite element method for nonlinear Riesz space fractional
# diffusion equations on irregular domains", Example 5.1.
# Rx and Ry are the Riesz derivatives of X and Y.
title: Nonlinear Riesz diffusion on triangles
equation: dt(u) = riesz(u, x, a) + riesz(u, y, b) - u^2 + f
mesh: {polygon: [[0, 0], [1, 0], [1, 1], [0, 1]], size: 0.1}
domain: {t: [0, 1]}
parameters: {a: 1.6, b: 1.6}
define:
  X: x^2*(1 - x)^2
  Y: y^2*(1 - y)^2
  Rx: >
    -(2*(x^(2 - a) + (1 - x)^(2 - a))/gamma(3 - a) - 12*(x^(3 - a) + (1 - x)^(3 - a))/gamma(4 - a)
    + 24*(x^(4 - a) + (1 - x)^(4 - a))/gamma(5 - a))/(2*cos(pi*a/2))
  Ry: >
    -(2*(y^(2 - b) + (1 - y)^(2 - b))/gamma(3 - b) - 12*(y^(3 - b) + (1 - y)^(3 - b))/gamma(4 - b)
    + 24*(y^(4 - b) + (1 - y)^(4 - b))/gamma(5 - b))/(2*cos(pi*b/2))
  f: (10*exp(-t)*X*Y)^2 - 10*exp(-t)*(X*Y + Rx*Y + X*Ry)
exact: 10*exp(-t)*X*Y
scheme: backward-euler-galerkin
grid: {t: 100}
