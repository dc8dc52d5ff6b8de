operator: hat-stiffness
title: The stiffness of hat functions for a Riesz derivative, against their mass
source: >-
  As used in A. Chen, "Crank-Nicolson ADI Galerkin Finite Element Methods for Two Classes of Riesz Space Fractional
  Partial Differential Equations"
parameters: [alpha]
where: [1 < alpha <= 2]
approximates: h*(z + 4 + 1/z)/6 * abs(D)^alpha
generating: >
  (1 - z)^4/z^2 * (polylog(alpha - 3, z) + mirror(polylog(alpha - 3, z)))
  * h^(1 - alpha)/(2*cos(pi*alpha/2)*gamma(4 - alpha))
