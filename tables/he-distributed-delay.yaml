source: >-
  Z. He, F. Wu, H. Qin, "An Effective Numerical Algorithm Based on Stable Recovery for Partial Differential Equations
  With Distributed Delay"
problems:
  equation-49:
    equation: dt(u) + a*dx(u) = b*dxx(u) + u*(1 - integral(u(x, t + s), s, -tau, 0)) + f
    domain: {x: [0, 1], t: [0, 4]}
    parameters: {a: 1, b: 1, tau: 1}
    exact: exp(-t)*sin(x)
    manufacture: f
tables:
  table-1-compact:
    note: The scheme as printed, which extrapolates at the two end nodes too. Each step sums over a whole delay.
    problem: equation-49
    scheme: recovery-compact-cn
    cost: 10
    measure: {norm: max, levels: all}
    columns: [x, t, published, recomputed]
    rows:
      - [5, 100, 2.4345e-5, 2.42426e-5]
      - [10, 400, 1.5178e-6, 1.5163e-6]
      - [20, 1600, 9.5187e-8, 9.51651e-8]
      - [40, 6400, 5.9559e-9, 5.95548e-9]
      - [80, 25600, 3.7226e-10, 3.72212e-10]
  table-1-central:
    problem: equation-49
    scheme: recovery-central-cn
    measure: {norm: max, levels: all}
    columns: [x, t, published, recomputed]
    rows:
      - [5, 20, 2.7029e-4, 2.70289e-4]
      - [10, 40, 6.3764e-5, 6.37638e-5]
      - [20, 80, 1.6169e-5, 1.61687e-5]
      - [40, 160, 4.0606e-6, 4.06061e-6]
      - [80, 320, 1.0187e-6, 1.01869e-6]
