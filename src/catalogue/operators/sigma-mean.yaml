operator: sigma-mean
title: The value at a fraction sigma of the last step, interpolated
source: >-
  As used in A. S. Hendy, R. H. De Staelen, "Theoretical Analysis (Convergence and Stability) of a Difference
  Approximation for Multiterm Time Fractional Convection Diffusion-Wave Equations with Delay"
parameters: [sigma]
approximates: z^(1 - sigma)
generating: sigma + (1 - sigma)*z
