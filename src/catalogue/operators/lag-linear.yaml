operator: lag-linear
title: A delay of m + delta steps, interpolated between two levels
source: >-
  As used in V. G. Pimenov, A. S. Hendy, "Numerical Studies for Fractional Functional Differential Equations with
  Delay Based on BDF-Type Shifted Chebyshev Approximations"
parameters: [m, delta]
where: [0 <= delta <= 1]
approximates: z^(m + delta)
generating: z^m * (1 - delta + delta*z)
