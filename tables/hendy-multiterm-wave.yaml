source: >-
  A. S. Hendy, R. H. De Staelen, "Theoretical Analysis (Convergence and Stability) of a Difference Approximation for
  Multiterm Time Fractional Convection Diffusion-Wave Equations with Delay"
problems:
  section-6:
    equation: >
      p0*caputo(u, t, 1.3) + p1*caputo(u, t, 1.5) + p2*caputo(u, t, 1.7)
      = (x + 1)/2*dxx(u) + (x + 1)^2*dx(u) - u^2 + u(x, t - 0.2) + f
    domain: {x: [0, 1], t: [0, 1]}
    exact: exp(x)*x^2*(1 - x)^2*t^3
    manufacture: f
tables:
  table-1-space:
    note: On these grids the error in time dominates.
    problem: section-6
    scheme: l21sigma-compact
    measure: {norm: max, levels: all}
    columns: [p0, p1, p2, x, t, published, recomputed]
    rows:
      - [1, 1.25, 2, 100, 1000, 1.877e-3, 8.62515e-8]
      - [1, 1.25, 2, 200, 1000, 1.388e-4, 8.71825e-8]
      - [1, 1.25, 2, 400, 1000, 9.733e-6, 8.72453e-8]
      - [1, 1.25, 2, 800, 1000, 6.306e-7, 8.72491e-8]
      - [1, 1.25, 2, 100, 2000, 2.48e-4, 2.07936e-8]
      - [1, 1.25, 2, 200, 2000, 1.601e-5, 2.16349e-8]
      - [1, 1.25, 2, 400, 2000, 1.016e-6, 2.16942e-8]
      - [1, 1.25, 2, 800, 2000, 6.399e-8, 2.16981e-8]
      - [2, 1.75, 1, 100, 1000, 4.179e-4, 9.04588e-8]
      - [2, 1.75, 1, 200, 1000, 2.676e-5, 9.16903e-8]
      - [2, 1.75, 1, 400, 1000, 1.697e-6, 9.17707e-8]
      - [2, 1.75, 1, 800, 1000, 1.066e-7, 9.17759e-8]
      - [2, 1.75, 1, 100, 2000, 6.981e-5, 2.14925e-8]
      - [2, 1.75, 1, 200, 2000, 4.43e-6, 2.25853e-8]
      - [2, 1.75, 1, 400, 2000, 2.791e-7, 2.26642e-8]
      - [2, 1.75, 1, 800, 2000, 1.75e-8, 2.26691e-8]
  table-1-time:
    problem: section-6
    scheme: l21sigma-compact
    measure: {norm: max, levels: all}
    columns: [p0, p1, p2, x, t, published, recomputed]
    rows:
      - [1, 1.25, 2, 200, 200, 3.357e-4, 2.21097e-6]
      - [1, 1.25, 2, 200, 400, 9.152e-5, 5.49432e-7]
      - [1, 1.25, 2, 200, 800, 2.395e-5, 1.36503e-7]
      - [1, 1.25, 2, 200, 1600, 7.45e-6, 3.38949e-8]
      - [1, 1.25, 2, 1000, 200, 9.375e-5, 2.21104e-6]
      - [1, 1.25, 2, 1000, 400, 2.472e-5, 5.49504e-7]
      - [1, 1.25, 2, 1000, 800, 6.366e-6, 1.36573e-7]
      - [1, 1.25, 2, 1000, 1600, 1.592e-6, 3.39587e-8]
      - [2, 1.75, 1, 200, 200, 7.278e-5, 2.36661e-6]
      - [2, 1.75, 1, 200, 400, 1.842e-5, 5.83578e-7]
      - [2, 1.75, 1, 200, 800, 4.64e-6, 1.439e-7]
      - [2, 1.75, 1, 200, 1600, 1.164e-6, 3.54701e-8]
      - [2, 1.75, 1, 1000, 200, 5.378e-6, 2.36677e-6]
      - [2, 1.75, 1, 1000, 400, 1.359e-6, 5.83666e-7]
      - [2, 1.75, 1, 1000, 800, 3.409e-7, 1.4399e-7]
      - [2, 1.75, 1, 1000, 1600, 8.534e-8, 3.55541e-8]
  coarse-grids:
    note: >-
      Not in the paper: grids on which order 4 in space shows.
    problem: section-6
    scheme: l21sigma-compact
    measure: {norm: max, levels: all}
    columns: [p0, p1, p2, x, t, recomputed]
    rows:
      - [1, 1.25, 2, 5, 10, 1.38814e-3]
      - [1, 1.25, 2, 10, 40, 9.12607e-5]
      - [1, 1.25, 2, 20, 160, 5.86828e-6]
      - [1, 1.25, 2, 40, 640, 3.73421e-7]
