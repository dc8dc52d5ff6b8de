operator: trapezoidal
title: The difference of two levels against the mean of the derivative, as in Crank-Nicolson schemes
approximates: (1 + z)/2 * D
generating: (1 - z)/h
