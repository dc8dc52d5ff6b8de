operator: fbdf2
title: The fractional backward differentiation formula of order 2
source: >-
  As used in M. Saedshoar Heris, M. Javidi, B. Ahmad, "Analytical and Numerical Solutions of Riesz Space Fractional
  Advection-Dispersion Equations with Delay"
parameters: [alpha]
approximates: D^alpha
generating: (3/2 - 2*z + z^2/2)^alpha / h^alpha
