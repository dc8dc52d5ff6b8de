source: >-
  W. Gu, "A Compact Difference Scheme for a Class of Variable Coefficient Quasilinear Parabolic Equations with Delay"
problems:
  example-1:
    equation: (4*t + 5.9)*dt(u) = 2*dxx(u) + u + u(x, t - 0.1) + 2*exp(-x)
    domain: {x: [0, 1], t: [0, 1]}
    exact: exp(-x)*(1 + t)
tables:
  table-1:
    problem: example-1
    scheme: linearized-compact
    measure: {norm: point, at: {x: 0.5}}
    columns: [x, t, level, published, recomputed]
    rows:
      - [10, 100, 10, 8.652e-9, 8.65161e-9]
      - [10, 100, 20, 1.623e-8, 1.62318e-8]
      - [10, 100, 30, 2.258e-8, 2.2584e-8]
      - [10, 100, 40, 2.805e-8, 2.80459e-8]
      - [10, 100, 50, 3.288e-8, 3.28758e-8]
      - [10, 100, 60, 3.725e-8, 3.72513e-8]
      - [10, 100, 70, 4.129e-8, 4.12947e-8]
      - [10, 100, 80, 4.509e-8, 4.5092e-8]
      - [10, 100, 90, 4.87e-8, 4.87044e-8]
      - [10, 100, 100, 5.218e-8, 5.21763e-8]
  table-2:
    problem: example-1
    scheme: linearized-compact
    measure: {norm: max, levels: all}
    columns: [x, t, published, recomputed]
    rows:
      - [10, 100, 5.22e-8, 5.21971e-8]
      - [20, 400, 3.295e-9, 3.29487e-9]
      - [40, 1600, 2.059e-10, 2.05939e-10]
      - [80, 6400, 1.283e-11, 1.28615e-11]
leftOut:
  - what: the last row of Table 2
    rows: 1
    why: Its error, below 1e-12 after 25600 steps, depends on the order of rounding.
