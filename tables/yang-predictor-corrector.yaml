source: >-
  S. Yang, "Finite difference method for Riesz space fractional diffusion equations with delay and a nonlinear source
  term"
problems:
  example-5.1:
    equation: dt(u) = K*riesz(u, x, alpha) + u*u(x, t - tau) + f
    domain: {x: [0, 1], t: [0, 10]}
    parameters: {K: 1, tau: 1}
    exact: exp(-t)*x^2*(1 - x)^2
    manufacture: f
  example-5.2:
    equation: dt(u) = K*riesz(u, x, alpha) + (u*u(x, t - tau))^2 + f
    domain: {x: [0, 1], t: [0, 10]}
    parameters: {K: 2, tau: 0.5}
    exact: exp(-t)*x^2*(1 - x)^2
    manufacture: f
  smooth:
    equation: dt(u) = 0.1*riesz(u, x, alpha) + u*u(x, t - 0.5) + f
    domain: {x: [0, 1], t: [0, 1]}
    exact: 256*x^4*(1 - x)^4*cos(3*t)
    manufacture: f
tables:
  table-2:
    note: The paper prints the two steps in swapped columns, here and in Table 3.
    problem: example-5.1
    scheme: heun-wsgd-frozen
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [1.1, 8, 200, 1.5206e-3, 1.52056e-3]
      - [1.1, 16, 400, 4.2502e-4, 4.35017e-4]
      - [1.1, 32, 800, 1.3587e-4, 1.35869e-4]
      - [1.1, 64, 1600, 4.2558e-5, 4.25583e-5]
      - [1.5, 8, 280, 2.2081e-3, 2.20809e-3]
      - [1.5, 16, 793, 4.5625e-4, 4.56254e-4]
      - [1.5, 32, 2245, 1.1408e-4, 1.14084e-4]
      - [1.5, 64, 6351, 3.2659e-5, 3.26589e-5]
  table-3:
    problem: example-5.2
    scheme: heun-wsgd-frozen
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [1.2, 8, 251, 2.0059e-3, 2.00594e-3]
      - [1.2, 16, 577, 4.9531e-4, 4.95311e-4]
      - [1.2, 32, 1327, 1.5728e-4, 1.5728e-4]
      - [1.2, 64, 3050, 4.2916e-5, 4.29159e-5]
      - [1.5, 8, 561, 2.7748e-3, 2.77476e-3]
      - [1.5, 16, 1587, 6.2062e-4, 6.20622e-4]
      - [1.5, 32, 4491, 1.3245e-4, 1.32448e-4]
      - [1.5, 64, 12703, 3.4513e-5, 3.45125e-5]
  smooth-published:
    note: >-
      Not in the paper: order 1 with ht = hx/2.
    problem: smooth
    scheme: heun-wsgd-frozen
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, recomputed]
    rows:
      - [1.2, 16, 32, 3.95476e-2]
      - [1.2, 32, 64, 2.15009e-2]
      - [1.2, 64, 128, 1.12226e-2]
      - [1.2, 128, 256, 5.73365e-3]
      - [1.2, 256, 512, 2.89807e-3]
  smooth-repaired:
    note: >-
      The repaired scheme on the same grids: order 2.
    problem: smooth
    scheme: heun-wsgd
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, recomputed]
    rows:
      - [1.2, 16, 32, 7.57592e-3]
      - [1.2, 32, 64, 1.95418e-3]
      - [1.2, 64, 128, 4.96805e-4]
      - [1.2, 128, 256, 1.25266e-4]
      - [1.2, 256, 512, 3.14521e-5]
leftOut:
  - what: Table 1
    rows: 10
    why: It holds stability limits, not errors of a run.
