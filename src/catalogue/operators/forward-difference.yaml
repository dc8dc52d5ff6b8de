operator: forward-difference
title: The forward difference
approximates: D
generating: (1/z - 1)/h
