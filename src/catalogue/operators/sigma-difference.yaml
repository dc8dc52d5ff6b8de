operator: sigma-difference
title: The derivative at a fraction sigma of the last step, from three levels
source: >-
  As used in A. S. Hendy, R. H. De Staelen, "Theoretical Analysis (Convergence and Stability) of a Difference
  Approximation for Multiterm Time Fractional Convection Diffusion-Wave Equations with Delay"
parameters: [sigma]
approximates: z^(1 - sigma) * D
generating: (2*sigma + 1 - 4*sigma*z + (2*sigma - 1)*z^2)/(2*h)
