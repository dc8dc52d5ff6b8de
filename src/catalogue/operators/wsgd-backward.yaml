operator: wsgd-backward
title: The weighted Grünwald difference with shifts 0 and -1, which reads no later value
source: >-
  As used in Z. Wang, S. Vong, "Compact difference schemes for the modified anomalous fractional sub-diffusion
  equation and the fractional diffusion-wave equation"
parameters: [alpha]
approximates: D^alpha
generating: a*grunwald(alpha, 0) + b*grunwald(alpha, -1)
choose: [a, b]
