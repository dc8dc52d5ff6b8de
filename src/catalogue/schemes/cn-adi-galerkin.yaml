scheme: cn-adi-galerkin
title: Crank-Nicolson with bilinear elements for Riesz waves, split by direction
source: >-
  A. Chen, "Crank-Nicolson ADI Galerkin Finite Element Methods for Two Classes of Riesz Space Fractional Partial
  Differential Equations"
for: dtt(u) = Kx*riesz(u, x, a) + Ky*riesz(u, y, b) + f(x, y, t)
where: [1 < a <= 2, 1 < b <= 2, Kx > 0, Ky > 0]
unknowns: {v: dt(u)}
operators:
  t:
    Dt: (1 - z)/h
    Mean: (1 + z)/2
  x:
    Mx: h*(z + 4 + 1/z)/6
    Ax: Kx*hat_stiffness(a)
  y:
    My: h*(z + 4 + 1/z)/6
    Ay: Ky*hat_stiffness(b)
step:
  - Dt(u) = Mean(v)
  - Mx(My(Dt(v))) + ht^4/16*Ax(Ay(Dt(v))) + Ax(My(Mean(u))) + Mx(Ay(Mean(u))) = load(f(x, y, t[n - 1/2]))
claims: {t: 2, x: "2 - max(a, b)/2", y: "2 - max(a, b)/2"} # in the energy norm
