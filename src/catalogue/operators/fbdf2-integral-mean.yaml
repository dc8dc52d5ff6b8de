operator: fbdf2-integral-mean
title: The convolution quadrature of BDF2, averaged over two levels and read between them
source: >-
  As used in E. G. M. Elmahdi, J. Huang, "Efficient numerical solution of two-dimensional time-space fractional
  nonlinear diffusion-wave equations with initial singularity"
parameters: [alpha]
approximates: z^(1/2) * D^(-alpha)
generating: (1 + z)/2 * fbdf2(-alpha)
