operator: riesz-grunwald
title: The Riesz derivative by left and right shifted Grünwald differences
source: >-
  As used in V. Pimenov, A. Lekomtsev, "Numerical Method for Solving the Nonlinear Superdiffusion Equation with
  Functional Delay"
parameters: [alpha]
where: [0 < alpha <= 2, alpha != 1]
approximates: -abs(D)^alpha
generating: -(grunwald(alpha, 1) + mirror(grunwald(alpha, 1)))/(2*cos(pi*alpha/2))
