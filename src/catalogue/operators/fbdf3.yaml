operator: fbdf3
title: The fractional backward differentiation formula of order 3
parameters: [alpha]
approximates: D^alpha
generating: sum((1 - z)^k/k, k, 1, 3)^alpha / h^alpha
