# D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space Fractional Nonlinear
# Reaction-Diffusion Equation", Example 4.2, which uses the grid x=200,y=200,t=2000.
# An excited quarter borders on a half that is still recovering, so the front has a free end, which curls up.
# To watch it: schemesmith solve examples/spiral-square.yaml --report spiral.html
title: A FitzHugh-Nagumo spiral on a square
equation:
  - dt(u) = K*riesz(u, x, alpha) + K*riesz(u, y, beta) + u*(1 - u)*(u - 0.1) - w
  - dt(w) = 0.01*(0.5*u - w)
domain: {x: [0, 2.5], y: [0, 2.5], t: [0, 1000]}
parameters: {K: 0.0001, alpha: 1.7, beta: 1.7}
initial:
  u: "0 < x <= 1.25 and 0 < y < 1.25 ? 1 : 0"
  w: "0 < x < 2.5 and 1.25 <= y < 2.5 ? 0.1 : 0"
boundary: 0
scheme: compact-bdf2-adi
grid: {x: 128, y: 128, t: 1000}
