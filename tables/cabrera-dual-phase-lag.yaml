source: >-
  J. Cabrera Sánchez, "Métodos de diferencias finitas para la solución numérica de modelos de difusión y conducción
  del calor con retardo"
problems:
  copper:
    equation: dt(u) + q*dtt(u) + q^2/2*dt(dtt(u)) = alpha*(dxx(u) + g*dt(dxx(u)) + g^2/2*dtt(dxx(u)))
    domain: {x: [0, 1], t: [0, 10]}
    parameters: {alpha: 0.00011283, q: 0.4648, g: 70.833}
    exact: >
      (-3.096779378121568e-8*exp(-29.830190267148936*t) + 0.00023773032243949358*exp(-0.3337753008101256*t)
      + 0.9997623006453543*exp(-0.0010354088458860912*t))*sin(pi*x)
    velocity: -alpha*pi^2*sin(pi*x)
    acceleration: 0
    initial: sin(pi*x)
    boundary: 0
  decay:
    equation: dt(u) + q*dtt(u) + q^2/2*dt(dtt(u)) = dxx(u) + g*dt(dxx(u)) + g^2/2*dtt(dxx(u))
    domain: {x: [0, 1], t: [0, 1]}
    define: {q: 1/16, g: 2/pi^2 - q}
    exact: exp(-pi^2*t)*sin(pi*x)
  delay:
    equation: dt(u) = (1 + exp(-t^2))*dxx(u) + (1 - 1/(1 + t^2))*dxx(u(x, t - 1))
    domain: {x: [0, 1], t: [1, 3]}
    history: t*exp(-t)*sin(pi*x)
    boundary: 0
tables:
  copper-crank-nicolson:
    note: The thesis has figures only; the final times and most grids are ours. Terms of size 5e4 cancel in this step.
    problem: copper
    scheme: dpl-crank-nicolson
    rounding: 3e-9
    measure: {norm: max, levels: all}
    columns: [x, t, recomputed]
    rows:
      - [25, 250, 9.07378e-6]
      - [50, 500, 2.27304e-6]
      - [100, 1000, 5.68265e-7]
      - [200, 2000, 1.42072e-7]
  decay-crank-nicolson:
    problem: decay
    scheme: dpl-crank-nicolson
    measure: {norm: max, levels: all}
    columns: [x, t, recomputed]
    rows:
      - [10, 100, 1.00823e-3]
      - [20, 400, 2.83643e-4]
      - [40, 1600, 7.30144e-5]
      - [80, 6400, 1.83871e-5]
      - [2000, 20, 7.67004e-3]
      - [2000, 40, 1.8787e-3]
      - [2000, 80, 4.67319e-4]
      - [2000, 160, 1.16673e-4]
  decay-compact:
    note: Over 6400 steps the rounding of the combined weights adds up to 1.6e-11.
    problem: decay
    scheme: dpl-compact
    rounding: 2e-11
    measure: {norm: max, levels: all}
    columns: [x, t, recomputed]
    rows:
      - [10, 100, 2.95913e-4]
      - [20, 400, 1.84762e-5]
      - [40, 1600, 1.1547e-6]
      - [80, 6400, 7.21684e-8]
      - [100, 20, 7.67005e-3]
      - [100, 40, 1.87871e-3]
      - [100, 80, 4.67334e-4]
      - [100, 160, 1.16688e-4]
  delay:
    note: The reference amplitude comes from an accurate solution of the scalar delay equation.
    problem: delay
    scheme: delay-explicit
    measure: {norm: max, against: {formula: 0.232190119308*sin(pi*x)}}
    columns: [x, t, recomputed]
    rows:
      - [10, 800, 2.2258e-4]
      - [20, 3200, 5.53441e-5]
      - [40, 12800, 1.38173e-5]
      - [80, 51200, 3.45316e-6]
      - [100, 80000, 2.20994e-6]
  delay-large-ratio:
    note: Here ht/hx^2 = 1/3, above the bound 1/4 of the thesis.
    problem: delay
    scheme: delay-explicit
    measure: {norm: max, against: {formula: 0.232190119308*sin(pi*x)}}
    columns: [x, t, recomputed]
    rows:
      - [10, 600, 1.86958e-4]
      - [20, 2400, 4.64725e-5]
      - [40, 9600, 1.16015e-5]
      - [80, 38400, 2.89934e-6]
leftOut:
  - what: the copper problem of Figure 3.1 under dpl-compact
    rows: 4
    why: Its errors, 7e-9 to 2e-11, are at or below our rounding there, which reaches 3e-9 on 200 intervals.
