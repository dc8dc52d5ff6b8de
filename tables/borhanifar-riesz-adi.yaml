source: >-
  A. Borhanifar, M. A. Ragusa, S. Valizadeh, "High-order numerical method for two-dimensional Riesz space fractional
  advection-dispersion equation"
problems:
  example-6.1:
    equation: >
      dt(u) = 0.25*riesz(u, x, 1.8) + 0.05*riesz(u, x, 0.9) + 0.25*riesz(u, y, 1.6) + 0.05*riesz(u, y, 0.7) + f
    domain: {x: [0, 1], y: [0, 1], t: [0, pi]}
    exact: sin(pi*t)*x^2*(1 - x)^2*y^2*(1 - y)^2
    manufacture: f
  example-6.2:
    equation: >
      dt(u) = 0.25*riesz(u, x, 1.8) + 0.05*riesz(u, x, 0.7) + 0.25*riesz(u, y, 1.6) + 0.05*riesz(u, y, 0.5) + f
    domain: {x: [0, pi], y: [0, pi], t: [0, 2]}
    exact: exp(-t)*x*(pi - x)*y*(pi - y)
    manufacture: f
  smooth:
    equation: >
      dt(u) = 0.25*riesz(u, x, 1.8) + 0.05*riesz(u, x, 0.9) + 0.25*riesz(u, y, 1.6) + 0.05*riesz(u, y, 0.7) + f
    domain: {x: [0, 2], y: [0, 2], t: [0, 1]}
    exact: exp(-t)*x^6*(2 - x)^6*y^6*(2 - y)^6
    manufacture: f
tables:
  table-1:
    note: The published steps do not divide pi; we take the nearest whole numbers of steps.
    problem: example-6.1
    scheme: riesz4-cn-adi
    measure: {norm: max}
    columns: [x, y, t, published, recomputed]
    rows:
      - [10, 10, 3142, 3.19826e-3, 1.00112e-5]
      - [20, 20, 3142, 2.6174e-4, 2.22101e-6]
      - [40, 40, 3142, 1.90572e-5, 7.14143e-7]
      - [80, 80, 3142, 1.33477e-6, 1.99729e-7]
      - [160, 160, 3142, 8.92357e-8, 5.27039e-8]
  table-2:
    problem: example-6.1
    scheme: riesz4-cn-adi
    measure: {norm: max}
    columns: [x, y, t, published, recomputed]
    rows:
      - [1000, 1000, 31, 3.77425e-3, 4.37516e-5]
      - [1000, 1000, 63, 1.20417e-3, 1.05758e-5]
      - [1000, 1000, 126, 3.55418e-4, 2.64314e-6]
      - [1000, 1000, 251, 1.0236e-4, 6.66325e-7]
      - [1000, 1000, 503, 2.69907e-5, 1.66255e-7]
  table-3:
    problem: example-6.2
    scheme: riesz4-cn-adi
    measure: {norm: max}
    columns: [x, y, t, published, recomputed]
    rows:
      - [10, 10, 2000, 3.26587e-4, 2.88049e-2]
      - [20, 20, 2000, 2.60038e-5, 1.32873e-2]
      - [40, 40, 2000, 1.8167e-6, 6.13069e-3]
      - [80, 80, 2000, 1.26448e-7, 2.83397e-3]
      - [160, 160, 2000, 8.13028e-9, 1.33648e-3]
  table-4:
    problem: example-6.2
    scheme: riesz4-cn-adi
    measure: {norm: max}
    columns: [x, y, t, published, recomputed]
    rows:
      - [1000, 1000, 20, 4.7924e-3, 1.98802e-3]
      - [1000, 1000, 40, 1.4642e-3, 5.73328e-4]
      - [1000, 1000, 80, 4.21902e-4, 2.41655e-4]
      - [1000, 1000, 160, 1.14998e-4, 2.21828e-4]
      - [1000, 1000, 320, 2.95945e-5, 2.05187e-4]
  smooth:
    note: >-
      Not in the paper: order 4 on a solution that is flat at the boundary.
    problem: smooth
    scheme: riesz4-cn-adi
    measure: {norm: max}
    columns: [x, y, t, recomputed]
    rows:
      - [10, 10, 50, 3.03995e-3]
      - [20, 20, 200, 2.05265e-4]
      - [40, 40, 800, 1.31477e-5]
      - [80, 80, 3200, 8.27245e-7]
