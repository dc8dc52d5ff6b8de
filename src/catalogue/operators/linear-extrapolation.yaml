operator: linear-extrapolation
title: The new level, extrapolated from the two before it
source: >-
  As used in D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space Fractional Nonlinear
  Reaction-Diffusion Equation"
approximates: 1
generating: 2*z - z^2
