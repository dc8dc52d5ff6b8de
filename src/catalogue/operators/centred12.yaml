operator: centred12
title: The centred Riesz difference, corrected to order 12
source: >-
  As used in A. Borhanifar, S. Valizadeh, "General matrix transform method for the Riesz space fractional
  advection-dispersion equations"
parameters: [alpha]
approximates: -abs(D)^alpha
generating: >
  centred(alpha)
  * sum(coefficient((2*asin(sqrt(s)/2)/sqrt(s))^alpha, s, k) * (2 - z - 1/z)^k, k, 0, 5)
