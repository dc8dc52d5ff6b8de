operator: grunwald-right
title: The shifted Grünwald difference for the derivative from the upper end
source: >-
  As used in V. Pimenov, A. Lekomtsev, "Numerical Method for Solving the Nonlinear Superdiffusion Equation with
  Functional Delay"
parameters: [alpha, p]
approximates: (-D)^alpha
generating: mirror(grunwald(alpha, p))
