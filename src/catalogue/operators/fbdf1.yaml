operator: fbdf1
title: The fractional backward differentiation formula of order 1
parameters: [alpha]
approximates: D^alpha
generating: (1 - z)^alpha / h^alpha
