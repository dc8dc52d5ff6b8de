scheme: bdf-chebyshev-memory
title: Chebyshev collocation blocks with the memory of all earlier steps
source: >-
  A repair of the scheme in V. G. Pimenov, A. S. Hendy, "Numerical Studies for Fractional Functional Differential
  Equations with Delay Based on BDF-Type Shifted Chebyshev Approximations"
options: {N: 4}
for: caputo(u, t, beta) = f(t, past(u))
where: [0 < beta <= 1]
nodes: chebyshev(N)
past: polynomial
operators:
  t:
    D: {of: "caputo(u, t, beta)"}
step: D(u) = f(t, past(u))
claims: {t: N + 1 - beta}
