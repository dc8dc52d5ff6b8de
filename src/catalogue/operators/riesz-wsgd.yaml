operator: riesz-wsgd
title: The Riesz derivative by left and right weighted Grünwald differences
source: >-
  As used in L. B. Feng, P. Zhuang, F. Liu, I. Turner, J. Li, "High-order numerical methods for the Riesz space
  fractional advection-dispersion equations"
parameters: [alpha]
where: [0 < alpha <= 2, alpha != 1]
approximates: -abs(D)^alpha
generating: -(wsgd(alpha) + mirror(wsgd(alpha)))/(2*cos(pi*alpha/2))
