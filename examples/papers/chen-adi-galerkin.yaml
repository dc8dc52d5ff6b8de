# A. Chen, "Crank-Nicolson ADI Galerkin Finite Element Methods for Two Classes of Riesz Space Fractional Partial
# Differential Equations", Example 5.1.
title: A Riesz wave equation on a square
equation: dtt(u) = K*riesz(u, x, a) + K*riesz(u, y, b) + f
domain: {x: [0, 1], y: [0, 1], t: [0, 1]}
parameters: {K: 0.5, a: 1.4, b: 1.6}
exact: exp(-t)*x*(1 - x)*y*(1 - y)
manufacture: f
scheme: cn-adi-galerkin
grid: {x: 32, y: 32, t: 32}
