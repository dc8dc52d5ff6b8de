operator: lag-cosh
title: The even propagator over a step of u'' = a*u + b*u(t - tau), where z stands for one whole delay
source: >-
  As used in M. A. Castro, C. J. Mayorga, A. Sirvent, F. Rodríguez, "Exact numerical solutions and high order
  nonstandard difference schemes for a second order delay differential equation"
parameters: [a, b]
approximates: cosh(h*sqrt(a + b*z))
generating: cosh(h*sqrt(a + b*z))
