operator: wsgd-integral
title: The weighted Grünwald sum for the fractional integral
source: >-
  As used in Z. Wang, S. Vong, "Compact difference schemes for the modified anomalous fractional sub-diffusion
  equation and the fractional diffusion-wave equation"
parameters: [alpha]
approximates: D^(-alpha)
generating: wsgd_backward(-alpha)
