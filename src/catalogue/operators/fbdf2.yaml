operator: fbdf2
title: The fractional backward differentiation formula of order 2
parameters: [alpha]
approximates: D^alpha
generating: (3/2 - 2*z + z^2/2)^alpha / h^alpha
