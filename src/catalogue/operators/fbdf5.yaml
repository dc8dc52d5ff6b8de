operator: fbdf5
title: The fractional backward differentiation formula of order 5
parameters: [alpha]
approximates: D^alpha
generating: sum((1 - z)^k/k, k, 1, 5)^alpha / h^alpha
