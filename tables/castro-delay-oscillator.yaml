source: >-
  M. A. Castro, C. J. Mayorga, A. Sirvent, F. Rodríguez, "Exact numerical solutions and high order nonstandard
  difference schemes for a second order delay differential equation"
problems:
  example-1:
    equation: dtt(u) = a*u + b*u(t - tau)
    domain: {t: [0, 10]}
    parameters: {a: -4, b: 0.5, tau: 1}
    history: (t + 1)^2
    velocity: 2
tables:
  full-1:
    note: The paper has figures only; the final time and the grids are ours.
    problem: example-1
    scheme: nsfd-full(M=1)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [50, 2.20079e-4]
      - [100, 5.96711e-5]
      - [200, 1.55321e-5]
      - [400, 3.95587e-6]
  full-2:
    problem: example-1
    scheme: nsfd-full(M=2)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [50, 2.08883e-7]
      - [100, 1.45688e-8]
      - [200, 9.5892e-10]
  full-3:
    problem: example-1
    scheme: nsfd-full(M=3)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [20, 1.36028e-8]
      - [50, 9.68918e-11]
      - [100, 1.71396e-12]
  full-4:
    problem: example-1
    scheme: nsfd-full(M=4)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [10, 5.77347e-10]
      - [20, 2.22551e-11]
  truncated-1:
    problem: example-1
    scheme: nsfd-truncated(M=1)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [50, 2.07899e-3]
      - [100, 5.22786e-4]
      - [200, 1.31433e-4]
      - [400, 3.28981e-5]
  truncated-2:
    problem: example-1
    scheme: nsfd-truncated(M=2)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [50, 1.96643e-6]
      - [100, 1.25987e-7]
      - [200, 7.91132e-9]
  truncated-3:
    problem: example-1
    scheme: nsfd-truncated(M=3)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [20, 2.13437e-7]
      - [50, 9.44123e-10]
      - [100, 1.49832e-11]
  truncated-4:
    problem: example-1
    scheme: nsfd-truncated(M=4)
    measure: {norm: max, levels: all, against: {scheme: exact-delay-oscillator}}
    columns: [t, recomputed]
    rows:
      - [10, 7.62624e-8]
      - [20, 3.37837e-10]
leftOut:
  - what: the stability switches of Figure 4
    rows: 7
    why: They are delays at which a root crosses the unit circle, not errors of a run.
