# A. S. Hendy, R. H. De Staelen, "Theoretical Analysis (Convergence and Stability) of a Difference Approximation for
# Multiterm Time Fractional Convection Diffusion-Wave Equations with Delay", section 6.
title: A diffusion-wave equation with three orders, convection and a delay
equation: >
  caputo(u, t, 1.3) + 1.25*caputo(u, t, 1.5) + 2*caputo(u, t, 1.7)
  = (x + 1)/2*dxx(u) + (x + 1)^2*dx(u) - u^2 + u(x, t - 0.2) + f
domain: {x: [0, 1], t: [0, 1]}
exact: exp(x)*x^2*(1 - x)^2*t^3
manufacture: f
scheme: l21sigma-compact
grid: {x: 20, t: 160}
