operator: wsgd-backward
title: The weighted Grünwald difference with shifts 0 and -1, which reads no later value
parameters: [alpha]
approximates: D^alpha
generating: a*grunwald(alpha, 0) + b*grunwald(alpha, -1)
choose: [a, b]
