scheme: bdf-chebyshev
title: Chebyshev collocation blocks that forget the earlier steps
source: >-
  V. G. Pimenov, A. S. Hendy, "Numerical Studies for Fractional Functional Differential Equations with Delay Based
  on BDF-Type Shifted Chebyshev Approximations"
repairedBy: bdf-chebyshev-memory
options: {N: 4}
for: caputo(u, t, beta) = f(t, past(u))
where: [0 < beta <= 1]
nodes: chebyshev(N)
past: linear
operators:
  t:
    D: {of: "caputo(u, t, beta)", memory: false}
step: D(u) = f(t, past(u))
claims: {t: N*beta}
