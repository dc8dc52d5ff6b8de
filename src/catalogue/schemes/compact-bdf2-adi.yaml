scheme: compact-bdf2-adi
title: Compact BDF2 for Riesz reaction-diffusion, split by direction
source: >-
  D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space Fractional Nonlinear
  Reaction-Diffusion Equation"
for: dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + g(x, y, t, u)
where: [1 < alpha <= 2, 1 < beta <= 2, Kx >= 0, Ky >= 0]
operators:
  t:
    Euler: (1 - z)/h
    Bdf2: (3 - 4*z + z^2)/(2*h)
  x:
    Bx: 1 + alpha/24*(z - 2 + 1/z)
    Rx: Kx*centred(alpha)
  y:
    By: 1 + beta/24*(z - 2 + 1/z)
    Ry: Ky*centred(beta)
start:
  - Bx(By(Euler(u))) + ht^2*Rx(Ry(Euler(u))) = By(Rx(u)) + Bx(Ry(u)) + Bx(By(g(x, y, t, u[n-1])))
step: >
  Bx(By(Bdf2(u))) + (2*ht/3)^2*Rx(Ry(Bdf2(u)))
  = By(Rx(u)) + Bx(Ry(u)) + Bx(By(g(x, y, t, 2*u[n-1] - u[n-2])))
claims: {t: 2, x: 4, y: 4}
