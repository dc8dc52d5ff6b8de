operator: fbdf4
title: The fractional backward differentiation formula of order 4
parameters: [alpha]
approximates: D^alpha
generating: sum((1 - z)^k/k, k, 1, 4)^alpha / h^alpha
