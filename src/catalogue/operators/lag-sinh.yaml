operator: lag-sinh
title: The odd propagator over a step of u'' = a*u + b*u(t - tau), where z stands for one whole delay
source: >-
  As used in M. A. Castro, C. J. Mayorga, A. Sirvent, F. Rodríguez, "Exact numerical solutions and high order
  nonstandard difference schemes for a second order delay differential equation"
parameters: [a, b]
approximates: sinh(h*sqrt(a + b*z))/sqrt(a + b*z)
generating: sinh(h*sqrt(a + b*z))/sqrt(a + b*z)
