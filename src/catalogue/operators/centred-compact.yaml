operator: centred-compact
title: The centred Riesz difference against a compact average, of order 4
source: >-
  As used in D. Hu, X. Cao, "A Fourth-Order Compact ADI Scheme for Two-Dimensional Riesz Space Fractional Nonlinear
  Reaction-Diffusion Equation"
parameters: [alpha]
approximates: -(1 + c*(z - 2 + 1/z)) * abs(D)^alpha
generating: centred(alpha)
choose: [c]
