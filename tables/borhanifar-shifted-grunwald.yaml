source: >-
  A. Borhanifar, S. Valizadeh, "Numerical Solution for Fractional Partial Differential Equations Using Crank-Nicolson
  Method with Shifted Grünwald Estimate"
problems:
  until-1:
    equation: dt(u) = gamma(0.2)*x^1.8*rl(u, x, 1.8) - (2*x - 11*x^2)*exp(-t)
    domain: {x: [0, 1], t: [0, 1]}
    exact: x*(1 - x)*exp(-t)
  until-10:
    equation: dt(u) = gamma(0.2)*x^1.8*rl(u, x, 1.8) - (2*x - 11*x^2)*exp(-t)
    domain: {x: [0, 1], t: [0, 10]}
    exact: x*(1 - x)*exp(-t)
  until-20:
    equation: dt(u) = gamma(0.2)*x^1.8*rl(u, x, 1.8) - (2*x - 11*x^2)*exp(-t)
    domain: {x: [0, 1], t: [0, 20]}
    exact: x*(1 - x)*exp(-t)
tables:
  table-1-until-1:
    note: The caption says maximum error, but the published values are Euclidean norms.
    problem: until-1
    scheme: shifted-grunwald-cn
    measure: {norm: euclidean}
    columns: [x, t, published, recomputed]
    rows:
      - [5, 10, 4.208e-3, 4.20797e-3]
      - [10, 20, 3.951e-3, 3.95096e-3]
      - [20, 40, 3.3609e-3, 3.36087e-3]
      - [40, 80, 2.6941e-3, 2.69406e-3]
      - [100, 100, 1.9036e-3, 1.90361e-3]
  table-1-until-10:
    problem: until-10
    scheme: shifted-grunwald-cn
    measure: {norm: euclidean}
    columns: [x, t, published, recomputed]
    rows:
      - [100, 1000, 3.4213e-7, 3.42133e-7]
      - [50, 1000, 4.0654e-7, 4.06538e-7]
      - [25, 1000, 4.6978e-7, 4.69776e-7]
  table-1-until-20:
    problem: until-20
    scheme: shifted-grunwald-cn
    measure: {norm: euclidean}
    columns: [x, t, published, recomputed]
    rows:
      - [100, 2000, 1.5533e-11, 1.55331e-11]
      - [50, 2000, 1.8457e-11, 1.84568e-11]
      - [25, 2000, 2.1328e-11, 2.13278e-11]
  maximum-norm:
    note: >-
      Not in the paper: the order rises towards 1.
    problem: until-1
    scheme: shifted-grunwald-cn
    measure: {norm: max}
    columns: [x, t, recomputed]
    rows:
      - [20, 40, 1.07228e-3]
      - [40, 80, 6.11812e-4]
      - [80, 160, 3.36356e-4]
      - [160, 320, 1.80246e-4]
      - [320, 640, 9.48558e-5]
      - [640, 1280, 4.92585e-5]
