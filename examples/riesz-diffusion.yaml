# The solution is singular at both ends, as that of a Riesz problem usually is, so no scheme shows its full order in x.
title: Riesz diffusion between absorbing walls
equation: dt(u) = K*riesz(u, x, alpha)
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 1.5, K: 0.25}
initial: sin(pi*x)^2
boundary: 0
scheme: wsgd-cn
grid: {x: 256, t: 100}
