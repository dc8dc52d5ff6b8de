# R. Gao, C. Lin, B. Zhou, "Transformed L1-ADI and compact ADI difference schemes for two-dimensional time-fractional
# sub-diffusion equations", Example 5.1.
title: Subdiffusion on a square, with a solution that starts like t^alpha
equation: caputo(u, t, alpha) = dxx(u) + dyy(u)
domain: {x: [0, pi], y: [0, pi], t: [0, 1]}
parameters: {alpha: 0.8}
exact: mittagLeffler(-2*t^alpha, alpha)*sin(x)*sin(y)
scheme: tl1-compact-adi
grid: {x: 16, y: 16, t: 256}
