operator: sigma-extrapolation
title: The value at a fraction sigma of the last step, from the two earlier levels
source: >-
  As used in A. S. Hendy, R. H. De Staelen, "Theoretical Analysis (Convergence and Stability) of a Difference
  Approximation for Multiterm Time Fractional Convection Diffusion-Wave Equations with Delay"
parameters: [sigma]
approximates: z^(1 - sigma)
generating: (1 + sigma)*z - sigma*z^2
