operator: bdf2
title: The backward differentiation formula of order 2
approximates: D
generating: (3 - 4*z + z^2)/(2*h)
