operator: compact-average
title: The average of Numerov's formula
approximates: 1
generating: (z + 10 + 1/z)/12
