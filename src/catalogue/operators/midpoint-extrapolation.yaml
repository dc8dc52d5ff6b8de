operator: midpoint-extrapolation
title: The value half a step back, extrapolated from the two earlier levels
source: >-
  As used in Z. He, F. Wu, H. Qin, "An Effective Numerical Algorithm Based on Stable Recovery for Partial Differential
  Equations With Distributed Delay"
approximates: z^(1/2)
generating: (3*z - z^2)/2
