operator: midpoint-difference
title: The difference of two levels, read half way between them
approximates: z^(1/2) * D
generating: (1 - z)/h
