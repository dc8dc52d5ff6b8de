equation: caputo(u, t, alpha) = K*dxx(u) + u*(1 - u(x, t - tau))
domain: {x: [0, 1], t: [0, 2]}
parameters: {alpha: 0.6, K: 0.1, tau: 0.5}
history: "x < 0.4 ? 1 : 0"
boundary: dx(u) = 0
accuracy: 1e-5
