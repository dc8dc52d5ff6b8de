operator: hat-mass
title: The mass matrix of hat functions, against the lumped one
source: >-
  As used in A. Chen, "Crank-Nicolson ADI Galerkin Finite Element Methods for Two Classes of Riesz Space Fractional
  Partial Differential Equations"
approximates: h
generating: h*(z + 4 + 1/z)/6
