operator: wsgd-shifts
title: The weighted Grünwald difference with any two shifts p and q
source: >-
  As used in L. B. Feng, P. Zhuang, F. Liu, I. Turner, J. Li, "High-order numerical methods for the Riesz space
  fractional advection-dispersion equations"
parameters: [alpha, p, q]
where: [p != q]
approximates: D^alpha
generating: a*grunwald(alpha, p) + b*grunwald(alpha, q)
choose: [a, b]
