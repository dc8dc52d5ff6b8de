operator: lag-mean
title: A delay of m steps, read half way between two levels
parameters: [m]
approximates: z^(m + 1/2)
generating: z^m * (1 + z)/2
