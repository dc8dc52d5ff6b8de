source: >-
  V. G. Pimenov, A. S. Hendy, "Numerical Studies for Fractional Functional Differential Equations with Delay Based on
  BDF-Type Shifted Chebyshev Approximations"
problems:
  example-2:
    equation: caputo(u, t, beta) = u(t - tau) - u + g
    domain: {t: [0, 1]}
    parameters: {beta: 0.75, tau: 1}
    define:
      g: sin(t) - sin(t - tau) + t^(1 - beta)*mittagLeffler(-t^2, 2, 2 - beta)
    exact: sin(t)
  example-3:
    equation: caputo(u, t, beta) = u(t - tau) - u + g
    domain: {t: [0, 1]}
    parameters: {beta: 0.5, tau: 1}
    define:
      g: sin(t) - sin(t - tau) + t^(1 - beta)*mittagLeffler(-t^2, 2, 2 - beta)
    exact: sin(t)
tables:
  table-3:
    note: The paper gives no final time; we take 1.
    problem: example-2
    scheme: bdf-chebyshev(N=4)
    measure: {norm: max, levels: all}
    columns: [t, published, recomputed]
    rows:
      - [10, 1.761e-3, 3.25278e-1]
      - [20, 2.64e-4, 4.10131e-1]
      - [40, 3.73e-5, 4.84448e-1]
      - [80, 4.821e-6, 5.46945e-1]
      - [160, 5.732e-7, 5.97295e-1]
      - [320, 6.85e-8, 6.38833e-1]
  table-3-memory:
    note: The repaired scheme, which is not in the paper.
    problem: example-2
    scheme: bdf-chebyshev-memory(N=4)
    measure: {norm: max, levels: all}
    columns: [t, recomputed]
    rows:
      - [10, 3.29547e-10]
      - [20, 1.84641e-11]
      - [40, 1.00997e-12]
  table-4:
    note: The paper gives no final time; we take 1.
    problem: example-3
    scheme: bdf-chebyshev(N=8)
    measure: {norm: max, levels: all}
    columns: [t, published, recomputed]
    rows:
      - [10, 9.876e-6, 5.63824e-1]
      - [20, 7.876e-7, 6.73755e-1]
      - [40, 5.866e-8, 7.42072e-1]
      - [80, 3.856e-9, 7.81803e-1]
      - [160, 1.846e-10, 8.05123e-1]
      - [320, 8.36e-12, 8.1933e-1]
leftOut:
  - what: Tables 1 and 2
    rows: 32
    why: They hold the coefficients of the method, not errors of a run.
