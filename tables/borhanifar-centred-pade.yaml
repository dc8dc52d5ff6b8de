source: >-
  A. Borhanifar, S. Valizadeh, "General matrix transform method for the Riesz space fractional advection-dispersion
  equations"
problems:
  example-5.1:
    equation: dt(u) = K*riesz(u, x, alpha) + K*riesz(u, x, beta)
    domain: {x: [0, pi], t: [0, 1]}
    parameters: {K: 0.25}
    initial: x^2*(pi - x)
    boundary: 0
  example-5.2:
    equation: dt(u) = K*riesz(u, x, alpha) + K*riesz(u, x, beta)
    domain: {x: [0, 1], t: [0, 1]}
    parameters: {K: 0.25}
    initial: x*(1 - x)
    boundary: 0
  steady:
    equation: dt(u) = 0.25*riesz(u, x, alpha) + 0.25*riesz(u, x, beta) + f
    domain: {x: [0, 1], t: [0, 1]}
    exact: x^6*(1 - x)^6
    manufacture: f
tables:
  table-1:
    note: The distance to the sine series of the paper, which belongs to the spectral fractional Laplacian.
    problem: example-5.1
    scheme: centred-pade33-product(p=6)
    measure:
      norm: max
      against: {formula: "(8*cos((k + 1)*pi) - 4)/k^3*sin(k*x)*exp(-K*(k^alpha + k^beta)*t)", terms: 60}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [1.8, 0.9, 10, 1000, 9.10145e-4, 1.89277e-1]
      - [1.8, 0.9, 20, 1000, 1.91731e-5, 2.10589e-1]
      - [1.8, 0.9, 40, 1000, 3.99604e-7, 2.21836e-1]
      - [1.8, 0.9, 80, 1000, 7.8392e-9, 2.27139e-1]
      - [1.8, 0.9, 160, 1000, 3.26552e-11, 2.29544e-1]
      - [1.6, 0.7, 10, 1000, 8.44135e-4, 2.35691e-1]
      - [1.6, 0.7, 20, 1000, 1.8381e-5, 2.74531e-1]
      - [1.6, 0.7, 40, 1000, 3.66746e-7, 2.93086e-1]
      - [1.6, 0.7, 80, 1000, 7.02208e-9, 3.01854e-1]
      - [1.6, 0.7, 160, 1000, 1.2613e-10, 3.06348e-1]
  table-2:
    problem: example-5.1
    scheme: centred-pade33-product(p=6)
    measure:
      norm: max
      against: {formula: "(8*cos((k + 1)*pi) - 4)/k^3*sin(k*x)*exp(-K*(k^alpha + k^beta)*t)", terms: 60}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [1.8, 0.9, 1000, 10, 4.62484e-5, 2.31377e-1]
      - [1.8, 0.9, 1000, 20, 9.67009e-7, 2.31377e-1]
      - [1.8, 0.9, 1000, 40, 1.93074e-8, 2.31377e-1]
      - [1.8, 0.9, 1000, 80, 3.69215e-10, 2.31377e-1]
      - [1.8, 0.9, 1000, 160, 6.45402e-12, 2.31377e-1]
      - [1.6, 0.7, 1000, 10, 3.52977e-5, 3.09978e-1]
      - [1.6, 0.7, 1000, 20, 7.59453e-7, 3.09978e-1]
      - [1.6, 0.7, 1000, 40, 1.5491e-8, 3.09978e-1]
      - [1.6, 0.7, 1000, 80, 3.10036e-10, 3.09978e-1]
      - [1.6, 0.7, 1000, 160, 5.65678e-12, 3.09978e-1]
  table-3:
    note: The distance to the sine series of the paper, which belongs to the spectral fractional Laplacian.
    problem: example-5.2
    scheme: centred-pade33-product(p=4)
    measure:
      norm: max
      against: {formula: "4*(1 - cos(k*pi))/(k*pi)^3*sin(k*pi*x)*exp(-K*((k*pi)^alpha + (k*pi)^beta)*t)", terms: 20}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [1.8, 0.9, 10, 1000, 1.39882e-3, 6.02034e-3]
      - [1.8, 0.9, 20, 1000, 1.11466e-4, 6.49339e-3]
      - [1.8, 0.9, 40, 1000, 8.44864e-6, 6.72254e-3]
      - [1.8, 0.9, 80, 1000, 5.74142e-7, 6.83266e-3]
      - [1.8, 0.9, 160, 1000, 3.7635e-8, 6.8859e-3]
      - [1.7, 0.8, 10, 1000, 1.44234e-3, 8.58353e-3]
      - [1.7, 0.8, 20, 1000, 1.31934e-4, 9.2771e-3]
      - [1.7, 0.8, 40, 1000, 1.15595e-5, 9.6191e-3]
      - [1.7, 0.8, 80, 1000, 8.58159e-7, 9.78623e-3]
      - [1.7, 0.8, 160, 1000, 5.80712e-8, 9.8681e-3]
  table-4:
    problem: example-5.2
    scheme: centred-pade33-product(p=4)
    measure:
      norm: max
      against: {formula: "4*(1 - cos(k*pi))/(k*pi)^3*sin(k*pi*x)*exp(-K*((k*pi)^alpha + (k*pi)^beta)*t)", terms: 20}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [1.8, 0.9, 1000, 10, 4.82904e-4, 6.9292e-3]
      - [1.8, 0.9, 1000, 20, 9.69414e-6, 6.9292e-3]
      - [1.8, 0.9, 1000, 40, 1.84807e-7, 6.9292e-3]
      - [1.8, 0.9, 1000, 80, 3.32526e-9, 6.9292e-3]
      - [1.8, 0.9, 1000, 160, 5.4863e-11, 6.9292e-3]
      - [1.7, 0.8, 1000, 10, 4.66929e-4, 9.93549e-3]
      - [1.7, 0.8, 1000, 20, 1.03693e-5, 9.93549e-3]
      - [1.7, 0.8, 1000, 40, 2.04733e-7, 9.93549e-3]
      - [1.7, 0.8, 1000, 80, 3.93496e-9, 9.93549e-3]
      - [1.7, 0.8, 1000, 160, 6.87941e-11, 9.93549e-3]
  steady-product:
    note: >-
      Not in the paper: on a smooth solution the product of matrices has about order alpha.
    problem: steady
    scheme: centred-pade33-product(p=4)
    measure: {norm: max}
    columns: [alpha, beta, x, t, recomputed]
    rows:
      - [1.8, 0.9, 10, 100, 1.33161e-6]
      - [1.8, 0.9, 20, 100, 1.18719e-7]
      - [1.8, 0.9, 40, 100, 1.93713e-8]
      - [1.8, 0.9, 80, 100, 5.51584e-9]
      - [1.8, 0.9, 160, 100, 1.60301e-9]
  steady-convolved:
    note: The same with the weights convolved first, which gives order 4. Terms of size 1e3 cancel in the source.
    problem: steady
    scheme: centred-pade33(p=4)
    rounding: 1e-14
    measure: {norm: max}
    columns: [alpha, beta, x, t, recomputed]
    rows:
      - [1.8, 0.9, 10, 100, 1.14468e-6]
      - [1.8, 0.9, 20, 100, 7.72774e-8]
      - [1.8, 0.9, 40, 100, 4.97189e-9]
      - [1.8, 0.9, 80, 100, 3.13512e-10]
      - [1.8, 0.9, 160, 100, 1.96488e-11]
