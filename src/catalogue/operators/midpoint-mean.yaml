operator: midpoint-mean
title: The mean of two levels, read half way between them
approximates: z^(1/2)
generating: (1 + z)/2
