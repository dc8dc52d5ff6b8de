operator: previous-level
title: The last level in place of the new one, as for a lagged coefficient
source: >-
  As used in V. Pimenov, A. Lekomtsev, "Numerical Method for Solving the Nonlinear Superdiffusion Equation with
  Functional Delay"
approximates: 1
generating: z
