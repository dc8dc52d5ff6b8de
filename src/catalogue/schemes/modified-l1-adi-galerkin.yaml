scheme: modified-l1-adi-galerkin
title: A modified L1 formula with bilinear elements for diffusion-waves, split by direction
source: >-
  A. Chen, "Crank-Nicolson ADI Galerkin Finite Element Methods for Two Classes of Riesz Space Fractional Partial
  Differential Equations"
for: caputo(u, t, beta) = Kx*riesz(u, x, a) + Ky*riesz(u, y, b) + f(x, y, t)
where: [1 < beta < 2, 1 < a <= 2, 1 < b <= 2, Kx > 0, Ky > 0]
unknowns: {v: dt(u)}
operators:
  t:
    L: {of: "caputo(v, t, beta - 1)", knots: n - 1/2}
    Mean: (1 + z)/2
  x:
    Mx: h*(z + 4 + 1/z)/6
    Ax: Kx*hat_stiffness(a)
  y:
    My: h*(z + 4 + 1/z)/6
    Ay: Ky*hat_stiffness(b)
step:
  - (u - u[n-1])/ht = v
  - Mx(My(L(v))) + ht^2/(4*lead(L))*Ax(Ay(v)) + Ax(My(Mean(u))) + Mx(Ay(Mean(u))) = load(f(x, y, t[n - 1/2]))
claims: {t: "min(3 - beta, (1 + beta)/2)", x: "2 - max(a, b)/2", y: "2 - max(a, b)/2"} # in the energy norm
