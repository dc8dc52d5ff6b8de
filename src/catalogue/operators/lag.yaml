operator: lag
title: A delay of m steps
parameters: [m]
approximates: exp(-m*h*D)
generating: z^m
