operator: second-difference
title: The three-point difference for the second derivative
approximates: D^2
generating: (z - 2 + 1/z)/h^2
