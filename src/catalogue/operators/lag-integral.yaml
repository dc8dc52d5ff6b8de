operator: lag-integral
title: The trapezoidal rule for the integral over the last m steps
source: >-
  As used in Z. He, F. Wu, H. Qin, "An Effective Numerical Algorithm Based on Stable Recovery for Partial Differential
  Equations With Distributed Delay"
parameters: [m]
where: [m > 0]
approximates: (1 - z^m)/D
generating: h*(1 + z)*(1 - z^m)/(2*(1 - z))
