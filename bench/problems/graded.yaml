title: Subdiffusion on a square, with a solution that starts like t^alpha
equation: caputo(u, t, alpha) = K*(dxx(u) + dyy(u))
domain: { x: [0, 1], y: [0, 1], t: [0, 1] }
parameters: { alpha: 0.5, K: 0.1 }
initial: sin(pi*x)*sin(pi*y)
boundary: 0
