source: >-
  Z. Yang, Z. Yuan, Y. Nie, J. Wang, X. Zhu, F. Liu, "Finite element method for nonlinear Riesz space fractional
  diffusion equations on irregular domains"
problems:
  example-5.1:
    equation: dt(u) = riesz(u, x, a) + riesz(u, y, b) - u^2 + f
    domain: {x: [0, 1], y: [0, 1], t: [0, 1]}
    parameters: {a: 1.6, b: 1.5}
    define:
      X: x^2*(1 - x)^2
      Y: y^2*(1 - y)^2
      Rx: >
        -(2*(x^(2 - a) + (1 - x)^(2 - a))/gamma(3 - a) - 12*(x^(3 - a) + (1 - x)^(3 - a))/gamma(4 - a)
        + 24*(x^(4 - a) + (1 - x)^(4 - a))/gamma(5 - a))/(2*cos(pi*a/2))
      Ry: >
        -(2*(y^(2 - b) + (1 - y)^(2 - b))/gamma(3 - b) - 12*(y^(3 - b) + (1 - y)^(3 - b))/gamma(4 - b)
        + 24*(y^(4 - b) + (1 - y)^(4 - b))/gamma(5 - b))/(2*cos(pi*b/2))
      f: (10*exp(-t)*X*Y)^2 - 10*exp(-t)*(X*Y + Rx*Y + X*Ry)
    exact: 10*exp(-t)*X*Y
tables:
  regular-mesh:
    note: >-
      Not in the paper: its first example on a mesh that anyone can rebuild.
    problem: example-5.1
    scheme: backward-euler-galerkin
    triangles: true
    measure: {norm: max}
    columns: [x, y, t, recomputed]
    rows:
      - [4, 4, 16, 8.83711e-4]
      - [8, 8, 64, 4.14402e-4]
      - [16, 16, 256, 1.25881e-4]
      - [32, 32, 64, 4.44409e-5]
leftOut:
  - what: Tables 1 to 6
    rows: 48
    why: Their meshes are not published, so no run can be expected to give their digits.
