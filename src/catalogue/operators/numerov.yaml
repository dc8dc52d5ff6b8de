operator: numerov
title: The second difference against a compact average, of order 4
approximates: (z + 10 + 1/z)/12 * D^2
generating: (z - 2 + 1/z)/h^2
