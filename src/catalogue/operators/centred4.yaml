operator: centred4
title: The centred Riesz difference with its fourth-order correction
source: >-
  As used in A. Borhanifar, M. A. Ragusa, S. Valizadeh, "High-order numerical method for two-dimensional Riesz space
  fractional advection-dispersion equation"
parameters: [alpha]
approximates: -abs(D)^alpha
generating: (1 + alpha/24*(2 - z - 1/z)) * centred(alpha)
