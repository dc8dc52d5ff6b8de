operator: riesz-fbdf2
title: The Riesz derivative by left and right fractional backward differentiation formulas of order 2
source: >-
  As used in M. Saedshoar Heris, M. Javidi, B. Ahmad, "Analytical and Numerical Solutions of Riesz Space Fractional
  Advection-Dispersion Equations with Delay"
parameters: [alpha]
where: [0 < alpha <= 2, alpha != 1]
approximates: -abs(D)^alpha
generating: -(fbdf2(alpha) + mirror(fbdf2(alpha)))/(2*cos(pi*alpha/2))
