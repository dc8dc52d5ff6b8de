operator: modified-l1
title: The L1 formula on the difference quotients, for orders between 1 and 2, read half a step back
source: >-
  As used in A. Chen, "Crank-Nicolson ADI Galerkin Finite Element Methods for Two Classes of Riesz Space Fractional
  Partial Differential Equations"
parameters: [alpha]
where: [1 < alpha < 2]
approximates: z^(1/2) * D^alpha
generating: (1 - z)^3 * polylog(alpha - 2, z) / (z * gamma(3 - alpha) * h^alpha)
