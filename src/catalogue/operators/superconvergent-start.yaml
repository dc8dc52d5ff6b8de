operator: superconvergent-start
title: The first derivative at the superconvergent point of the first step, given the initial velocity
source: >-
  As used in G.-H. Gao, H.-W. Sun, Z.-Z. Sun, "Stability and convergence of finite difference schemes for a class of
  time-fractional sub-diffusion equations based on certain superconvergence"
parameters: [alpha]
where: [0 <= alpha <= 1]
approximates: (z^(alpha/2) + (1 - alpha)*z) * D
generating: (2 - alpha)*(1 - z)/h
