operator: fbdf2-integral
title: The convolution quadrature of BDF2 for the fractional integral
source: >-
  As used in E. G. M. Elmahdi, J. Huang, "Efficient numerical solution of two-dimensional time-space fractional
  nonlinear diffusion-wave equations with initial singularity"
parameters: [alpha]
approximates: D^(-alpha)
generating: fbdf2(-alpha)
