# M. A. Castro, C. J. Mayorga, A. Sirvent, F. Rodríguez, "Exact numerical solutions and high order nonstandard
# difference schemes for a second order delay differential equation", Example 1.
# This scheme gives u(10) = 0.2631028091957426 on any grid that fits the delay. Its simpler relatives nsfd-full(M=2)
# and nsfd-truncated(M=2) have order 4.
title: An oscillator with delayed feedback
equation: dtt(u) = a*u + b*u(t - tau)
domain: {t: [0, 10]}
parameters: {a: -4, b: 0.5, tau: 1}
history: (t + 1)^2
velocity: 2
scheme: exact-delay-oscillator
grid: {t: 20}
