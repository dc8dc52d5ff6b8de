operator: centred4
title: The centred Riesz difference with its fourth-order correction
parameters: [alpha]
approximates: -abs(D)^alpha
generating: (1 + alpha/24*(2 - z - 1/z)) * centred(alpha)
