title: Subdiffusion with a known solution
equation: caputo(u, t, alpha) = K*dxx(u) + f
domain: {x: [0, 1], t: [0, 1]}
parameters: {alpha: 0.5, K: 1}
exact: t^3*sin(pi*x)
manufacture: f
