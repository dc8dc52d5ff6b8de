operator: fbdf6
title: The fractional backward differentiation formula of order 6
parameters: [alpha]
approximates: D^alpha
generating: sum((1 - z)^k/k, k, 1, 6)^alpha / h^alpha
