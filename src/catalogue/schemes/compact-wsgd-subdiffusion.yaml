scheme: compact-wsgd-subdiffusion
title: Compact Crank-Nicolson with WSGD derivatives in time
source: >-
  Z. Wang, S. Vong, "Compact difference schemes for the modified anomalous fractional sub-diffusion equation and the
  fractional diffusion-wave equation"
for: dt(u) = sum(K*rl(dxx(u), t, alpha)) + f(x, t)
where: [0 < alpha < 1, K >= 0]
operators:
  t:
    W: sum(K*wsgd_backward(alpha))
    Mean: (1 + z)/2
  x:
    H: (z + 10 + 1/z)/12
    Dxx: (z - 2 + 1/z)/h^2
step: H(u - u[n-1])/ht = Mean(W(Dxx(u))) + H(Mean(f(x, t)))
claims: {t: 2, x: 4}
