operator: superconvergent-difference
title: The first derivative from three levels, at the superconvergent point of the Grünwald difference
source: >-
  As used in G.-H. Gao, H.-W. Sun, Z.-Z. Sun, "Stability and convergence of finite difference schemes for a class of
  time-fractional sub-diffusion equations based on certain superconvergence"
parameters: [alpha]
approximates: z^(alpha/2) * D
generating: (3 - alpha - (4 - 2*alpha)*z + (1 - alpha)*z^2)/(2*h)
