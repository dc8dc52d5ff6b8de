# yaml-language-server: $schema=node_modules/schemesmith/schemas/problem.json
title: Subdiffusion with delayed logistic growth

# The fields are the free names under a derivative: dt, dxx, caputo(u, t, order), riesz(u, x, order), …
equation: caputo(u, t, alpha) = K*dxx(u) + u*(1 - u(x, t - tau)) + f
domain: {x: [0, 1], t: [0, 2]}

# Numbers that --set can change, and named formulas.
parameters: {alpha: 0.6, K: 0.1, tau: 0.5}
define:
  f: exp(-t)*sin(pi*x)

# u up to the start time. Without a delay, `initial` is enough.
history: x*(1 - x)

# A value, `periodic`, or a map by side, as in {x = 0: 0, x = 1: dx(u) + 2*u = sin(t)}.
boundary: 0

# A scheme is composed for the problem, and the grid is refined until the error is within this.
# To choose them yourself, write `scheme: NAME` and `grid: {x: 64, t: 200}` in its place.
accuracy: 1e-4
