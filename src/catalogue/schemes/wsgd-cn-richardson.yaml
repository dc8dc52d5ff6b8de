scheme: wsgd-cn-richardson
title: WSGD Crank-Nicolson on three grids, with Richardson extrapolation
source: >-
  L. B. Feng, P. Zhuang, F. Liu, I. Turner, J. Li, "High-order numerical methods for the Riesz space fractional
  advection-dispersion equations"
extrapolate: {scheme: wsgd-cn, refine: [1, 2, 4]}
claims: {t: 4, x: 4}
