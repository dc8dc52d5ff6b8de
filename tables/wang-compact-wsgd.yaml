source: >-
  Z. Wang, S. Vong, "Compact difference schemes for the modified anomalous fractional sub-diffusion equation and the
  fractional diffusion-wave equation"
problems:
  example-5.1:
    equation: dt(u) = rl(dxx(u), t, alpha) + rl(dxx(u), t, beta) + f
    domain: {x: [0, 1], t: [0, 1]}
    exact: t^(3 - alpha - beta)*sin(x)
    manufacture: f
  example-5.2:
    equation: dt(u) = rl(dxx(u), t, alpha) + f
    domain: {x: [0, 1], t: [0, 1]}
    exact: t^2*sin(2*pi*x)
    manufacture: f
  example-5.3:
    equation: dt(u) = fracint(dxx(u), t, alpha) + f
    domain: {x: [0, 1], t: [0, 1]}
    exact: t^(alpha + 2)*exp(x)
    manufacture: f
  example-5.4:
    equation: dt(u) = fracint(dxx(u), t, alpha) + f*sin(2*pi*x)
    domain: {x: [0, 1], t: [0, 1]}
    define:
      f: 0.1 + (alpha + 3)*t^(alpha + 2) + 4*pi^2*gamma(alpha + 4)/gamma(2*alpha + 4)*t^(2*alpha + 3)
    initial: 0
    boundary: 0
tables:
  table-1-max:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: max, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.35, 0.05, 30, 5, 8.2083e-4, 8.2083e-4]
      - [0.35, 0.05, 30, 10, 1.9894e-4, 1.98945e-4]
      - [0.35, 0.05, 30, 20, 5.0072e-5, 5.00724e-5]
      - [0.35, 0.05, 30, 40, 1.2567e-5, 1.25669e-5]
      - [0.35, 0.05, 30, 80, 3.1502e-6, 3.15017e-6]
      - [0.35, 0.05, 30, 160, 7.8883e-7, 7.88829e-7]
  table-1-l2:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: l2, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.35, 0.05, 30, 5, 5.9004e-4, 5.90039e-4]
      - [0.35, 0.05, 30, 10, 1.4192e-4, 1.41924e-4]
      - [0.35, 0.05, 30, 20, 3.5877e-5, 3.58768e-5]
      - [0.35, 0.05, 30, 40, 9.0135e-6, 9.01347e-6]
      - [0.35, 0.05, 30, 80, 2.2593e-6, 2.25927e-6]
      - [0.35, 0.05, 30, 160, 5.6574e-7, 5.65741e-7]
  table-2-max:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: max, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.2, 0.7, 30, 5, 7.3332e-4, 7.33322e-4]
      - [0.2, 0.7, 30, 10, 1.8938e-4, 1.89378e-4]
      - [0.2, 0.7, 30, 20, 4.8407e-5, 4.84066e-5]
      - [0.2, 0.7, 30, 40, 1.2305e-5, 1.23055e-5]
      - [0.2, 0.7, 30, 80, 3.1336e-6, 3.13359e-6]
      - [0.2, 0.7, 30, 160, 8.0171e-7, 8.01713e-7]
  table-2-l2:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: l2, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.2, 0.7, 30, 5, 5.2626e-4, 5.26264e-4]
      - [0.2, 0.7, 30, 10, 1.3595e-4, 1.35948e-4]
      - [0.2, 0.7, 30, 20, 3.4765e-5, 3.47646e-5]
      - [0.2, 0.7, 30, 40, 8.8421e-6, 8.84212e-6]
      - [0.2, 0.7, 30, 80, 2.25e-6, 2.24998e-6]
      - [0.2, 0.7, 30, 160, 5.7465e-7, 5.74648e-7]
  table-3-max:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: max, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.15, 0.35, 2, 8000, 1.191e-5, 1.39097e-5]
      - [0.15, 0.35, 4, 8000, 8.6322e-7, 8.6322e-7]
      - [0.15, 0.35, 8, 8000, 5.4954e-8, 5.49544e-8]
      - [0.15, 0.35, 16, 8000, 3.7617e-9, 3.76166e-9]
  table-3-l2:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: l2, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.15, 0.35, 2, 8000, 9.8357e-6, 9.83565e-6]
      - [0.15, 0.35, 4, 8000, 6.3362e-7, 6.33619e-7]
      - [0.15, 0.35, 8, 8000, 3.9832e-8, 3.98322e-8]
      - [0.15, 0.35, 16, 8000, 2.7001e-9, 2.70006e-9]
  table-4-max:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: max, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.75, 0.15, 2, 8000, 1.425e-5, 1.42504e-5]
      - [0.75, 0.15, 4, 8000, 8.8434e-7, 8.84344e-7]
      - [0.75, 0.15, 8, 8000, 5.6182e-8, 5.61819e-8]
      - [0.75, 0.15, 16, 8000, 3.8214e-9, 3.8214e-9]
  table-4-l2:
    problem: example-5.1
    scheme: compact-wsgd-subdiffusion
    measure: {norm: l2, levels: all}
    columns: [alpha, beta, x, t, published, recomputed]
    rows:
      - [0.75, 0.15, 2, 8000, 1.0077e-5, 1.00766e-5]
      - [0.75, 0.15, 4, 8000, 6.4856e-7, 6.48557e-7]
      - [0.75, 0.15, 8, 8000, 4.0749e-8, 4.07487e-8]
      - [0.75, 0.15, 16, 8000, 2.7425e-9, 2.74246e-9]
  table-5-max:
    problem: example-5.2
    scheme: compact-wsgd-subdiffusion
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.3, 100, 5, 5.9575e-3, 5.95752e-3]
      - [0.3, 100, 10, 1.4796e-3, 1.47963e-3]
      - [0.3, 100, 20, 3.6392e-4, 3.63921e-4]
      - [0.3, 100, 40, 9.1188e-5, 9.11881e-5]
      - [0.3, 100, 80, 2.2869e-5, 2.28691e-5]
      - [0.3, 100, 160, 5.7679e-6, 5.76788e-6]
      - [0.5, 100, 5, 1.0436e-2, 1.04355e-2]
      - [0.5, 100, 10, 2.6295e-3, 2.62954e-3]
      - [0.5, 100, 20, 6.5613e-4, 6.56128e-4]
      - [0.5, 100, 40, 1.6477e-4, 1.64769e-4]
      - [0.5, 100, 80, 4.1396e-5, 4.13965e-5]
      - [0.5, 100, 160, 1.0424e-5, 1.04239e-5]
      - [0.7, 100, 5, 1.485e-2, 1.48498e-2]
      - [0.7, 100, 10, 3.8141e-3, 3.8141e-3]
      - [0.7, 100, 20, 9.6191e-4, 9.61914e-4]
      - [0.7, 100, 40, 2.4234e-4, 2.42343e-4]
      - [0.7, 100, 80, 6.1157e-5, 6.11573e-5]
      - [0.7, 100, 160, 1.5448e-5, 1.5448e-5]
  table-5-l2:
    problem: example-5.2
    scheme: compact-wsgd-subdiffusion
    measure: {norm: l2, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.3, 100, 5, 4.2126e-3, 4.2126e-3]
      - [0.3, 100, 10, 1.0463e-3, 1.04626e-3]
      - [0.3, 100, 20, 2.5733e-4, 2.57331e-4]
      - [0.3, 100, 40, 6.448e-5, 6.44798e-5]
      - [0.3, 100, 80, 1.6171e-5, 1.61709e-5]
      - [0.3, 100, 160, 4.0785e-6, 4.07851e-6]
      - [0.5, 100, 5, 7.379e-3, 7.37903e-3]
      - [0.5, 100, 10, 1.8594e-3, 1.85937e-3]
      - [0.5, 100, 20, 4.6395e-4, 4.63953e-4]
      - [0.5, 100, 40, 1.1651e-4, 1.16509e-4]
      - [0.5, 100, 80, 2.9272e-5, 2.92717e-5]
      - [0.5, 100, 160, 7.3708e-6, 7.37078e-6]
      - [0.7, 100, 5, 1.05e-2, 1.05004e-2]
      - [0.7, 100, 10, 2.697e-3, 2.69698e-3]
      - [0.7, 100, 20, 6.8018e-4, 6.80176e-4]
      - [0.7, 100, 40, 1.7136e-4, 1.71362e-4]
      - [0.7, 100, 80, 4.3245e-5, 4.32447e-5]
      - [0.7, 100, 160, 1.0923e-5, 1.09234e-5]
  table-6-max:
    problem: example-5.2
    scheme: compact-wsgd-subdiffusion
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.5, 4, 4000, 2.702e-2, 2.70205e-2]
      - [0.5, 8, 4000, 1.5651e-3, 1.56512e-3]
      - [0.5, 16, 4000, 9.6041e-5, 9.60405e-5]
      - [0.5, 32, 4000, 5.9906e-6, 5.99061e-6]
      - [0.5, 64, 4000, 3.8961e-7, 3.89607e-7]
  table-6-l2:
    problem: example-5.2
    scheme: compact-wsgd-subdiffusion
    measure: {norm: l2, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.5, 4, 4000, 1.9106e-2, 1.91064e-2]
      - [0.5, 8, 4000, 1.1067e-3, 1.1067e-3]
      - [0.5, 16, 4000, 6.7911e-5, 6.79109e-5]
      - [0.5, 32, 4000, 4.236e-6, 4.236e-6]
      - [0.5, 64, 4000, 2.7549e-7, 2.75494e-7]
  table-7-max:
    problem: example-5.3
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.3, 30, 5, 5.2645e-3, 5.2645e-3]
      - [0.3, 30, 10, 1.3874e-3, 1.38744e-3]
      - [0.3, 30, 20, 3.7394e-4, 3.73937e-4]
      - [0.3, 30, 40, 9.8549e-5, 9.85492e-5]
      - [0.3, 30, 80, 2.5742e-5, 2.5742e-5]
      - [0.3, 30, 160, 6.6877e-6, 6.68772e-6]
      - [0.6, 30, 5, 8.6638e-3, 8.66378e-3]
      - [0.6, 30, 10, 2.2702e-3, 2.27024e-3]
      - [0.6, 30, 20, 5.7192e-4, 5.71921e-4]
      - [0.6, 30, 40, 1.4463e-4, 1.44626e-4]
      - [0.6, 30, 80, 3.6248e-5, 3.62483e-5]
      - [0.6, 30, 160, 9.0979e-6, 9.09794e-6]
      - [0.9, 30, 5, 1.3142e-2, 1.31419e-2]
      - [0.9, 30, 10, 3.4817e-3, 3.48173e-3]
      - [0.9, 30, 20, 8.8458e-4, 8.84582e-4]
      - [0.9, 30, 40, 2.2304e-4, 2.23042e-4]
      - [0.9, 30, 80, 5.575e-5, 5.575e-5]
      - [0.9, 30, 160, 1.3919e-5, 1.39193e-5]
  table-7-l2:
    problem: example-5.3
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: l2, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.3, 30, 5, 3.9527e-3, 3.95265e-3]
      - [0.3, 30, 10, 9.8966e-4, 9.89658e-4]
      - [0.3, 30, 20, 2.6259e-4, 2.62594e-4]
      - [0.3, 30, 40, 6.9307e-5, 6.9307e-5]
      - [0.3, 30, 80, 1.8173e-5, 1.81731e-5]
      - [0.3, 30, 160, 4.7249e-6, 4.72488e-6]
      - [0.6, 30, 5, 5.9115e-3, 5.91152e-3]
      - [0.6, 30, 10, 1.539e-3, 1.53904e-3]
      - [0.6, 30, 20, 3.8707e-4, 3.87074e-4]
      - [0.6, 30, 40, 9.7399e-5, 9.73994e-5]
      - [0.6, 30, 80, 2.4487e-5, 2.44871e-5]
      - [0.6, 30, 160, 6.1472e-6, 6.14723e-6]
      - [0.9, 30, 5, 8.7666e-3, 8.76664e-3]
      - [0.9, 30, 10, 2.2332e-3, 2.23321e-3]
      - [0.9, 30, 20, 5.5942e-4, 5.59424e-4]
      - [0.9, 30, 40, 1.3978e-4, 1.39777e-4]
      - [0.9, 30, 80, 3.4943e-5, 3.49429e-5]
      - [0.9, 30, 160, 8.7372e-5, 8.73723e-6]
  table-8-max:
    problem: example-5.3
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: max, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.5, 2, 5000, 3.6421e-5, 3.64208e-5]
      - [0.5, 4, 5000, 2.2865e-6, 2.28645e-6]
      - [0.5, 8, 5000, 1.4229e-7, 1.42294e-7]
      - [0.5, 16, 5000, 8.5477e-9, 8.54769e-9]
  table-8-l2:
    problem: example-5.3
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: l2, levels: all}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.5, 2, 5000, 2.5753e-5, 2.57534e-5]
      - [0.5, 4, 5000, 1.7004e-6, 1.70041e-6]
      - [0.5, 8, 5000, 1.0616e-7, 1.06159e-7]
      - [0.5, 16, 5000, 5.9751e-9, 5.97516e-9]
  table-9-max:
    note: Tables 9 and 10 leave the last level out of the maximum.
    problem: example-5.4
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: max, levels: all but the last, against: {grid: {x: 400, t: 4000}}}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.3, 50, 10, 2.9448e-3, 2.94476e-3]
      - [0.3, 50, 20, 8.1395e-4, 8.13954e-4]
      - [0.3, 50, 40, 2.1283e-4, 2.12828e-4]
      - [0.3, 50, 80, 5.3775e-5, 5.3775e-5]
      - [0.3, 50, 160, 1.2898e-5, 1.28982e-5]
      - [0.5, 50, 10, 4.6281e-3, 4.62813e-3]
      - [0.5, 50, 20, 1.3211e-3, 1.32112e-3]
      - [0.5, 50, 40, 3.4933e-4, 3.49329e-4]
      - [0.5, 50, 80, 8.9065e-5, 8.90647e-5]
      - [0.5, 50, 160, 2.1877e-5, 2.18771e-5]
      - [0.7, 50, 10, 6.4028e-3, 6.40277e-3]
      - [0.7, 50, 20, 1.6342e-3, 1.63422e-3]
      - [0.7, 50, 40, 4.2105e-4, 4.21054e-4]
      - [0.7, 50, 80, 1.0677e-4, 1.06775e-4]
      - [0.7, 50, 160, 2.6331e-5, 2.63307e-5]
  table-9-l2:
    problem: example-5.4
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: l2, levels: all but the last, against: {grid: {x: 400, t: 4000}}}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.3, 50, 10, 2.0864e-3, 2.08637e-3]
      - [0.3, 50, 20, 5.7669e-4, 5.7669e-4]
      - [0.3, 50, 40, 1.5079e-4, 1.5079e-4]
      - [0.3, 50, 80, 3.81e-5, 3.80998e-5]
      - [0.3, 50, 160, 9.1384e-6, 9.13843e-6]
      - [0.5, 50, 10, 3.2791e-3, 3.27906e-3]
      - [0.5, 50, 20, 9.3602e-4, 9.36017e-4]
      - [0.5, 50, 40, 2.475e-4, 2.47502e-4]
      - [0.5, 50, 80, 6.3103e-5, 6.31028e-5]
      - [0.5, 50, 160, 1.55e-5, 1.55001e-5]
      - [0.7, 50, 10, 4.5364e-3, 4.53639e-3]
      - [0.7, 50, 20, 1.1579e-3, 1.15786e-3]
      - [0.7, 50, 40, 2.9832e-4, 2.98319e-4]
      - [0.7, 50, 80, 7.565e-5, 7.56503e-5]
      - [0.7, 50, 160, 1.8655e-5, 1.86555e-5]
  table-10-max:
    problem: example-5.4
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: max, levels: all but the last, against: {grid: {x: 400, t: 4000}}}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.5, 5, 2000, 9.0588e-3, 9.05884e-3]
      - [0.5, 10, 2000, 5.4015e-4, 5.40147e-4]
      - [0.5, 20, 2000, 3.4978e-5, 3.49778e-5]
      - [0.5, 40, 2000, 2.0755e-6, 2.07549e-6]
  table-10-l2:
    problem: example-5.4
    scheme: compact-wsgd-diffusion-wave
    measure: {norm: l2, levels: all but the last, against: {grid: {x: 400, t: 4000}}}
    columns: [alpha, x, t, published, recomputed]
    rows:
      - [0.5, 5, 2000, 6.7352e-3, 6.73521e-3]
      - [0.5, 10, 2000, 4.016e-4, 4.01597e-4]
      - [0.5, 20, 2000, 2.4733e-5, 2.4733e-5]
      - [0.5, 40, 2000, 1.4676e-6, 1.46759e-6]
