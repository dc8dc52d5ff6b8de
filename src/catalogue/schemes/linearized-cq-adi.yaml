scheme: linearized-cq-adi
title: Linearised convolution quadrature for nonlinear diffusion-waves, split by direction
source: >-
  E. G. M. Elmahdi, J. Huang, "Efficient numerical solution of two-dimensional time-space fractional nonlinear
  diffusion-wave equations with initial singularity"
options: {theta: 1} # 1 is the scheme as printed, and 0 gives the published tables
for: >
  caputo(u, t, alpha) = Cx*dxx(u) + Cy*dyy(u) + Kx*riesz(u, x, a) + Ky*riesz(u, y, b) + g(x, y, t, u) + f(x, y, t)
where: [1 < alpha < 2, 1 < a <= 2, 1 < b <= 2, Cx >= 0, Cy >= 0, Kx >= 0, Ky >= 0]
operators:
  t:
    J: (1 + z)/2*fbdf2(1 - alpha)
  x:
    Lx: Cx*(z - 2 + 1/z)/h^2 + Kx*centred(a)
  y:
    Ly: Cy*(z - 2 + 1/z)/h^2 + Ky*centred(b)
define:
  Left: (u - u[n-1])/ht + ht*lead(J)^2*Lx(Ly(u - theta*u[n-1]))
  Right: J(Lx(u) + Ly(u) + g(x, y, t, u)) + fracint(f(x, y, t), t, alpha - 1)[n - 1/2] + dt(u)[0]
  Linearised(w): lead(J)*(g(x, y, t, w) - g(x, y, t, u))
start:
  - Left = Right + Linearised(u[n-1] + ht*dt(u)[0])
step: Left = Right + Linearised(2*u[n-1] - u[n-2])
# The orders are for smooth solutions. For one that starts like t^sigma, the paper proves order sigma in t.
claims: {t: "theta == 1 ? 2 : min(2, 2*alpha - 1)", x: 2, y: 2}
