operator: central-difference
title: The central difference over two steps
approximates: D
generating: (1/z - z)/(2*h)
