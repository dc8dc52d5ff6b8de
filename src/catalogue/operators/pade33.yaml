operator: pade33
title: One step of decay against its [3, 3] Padé approximant
source: >-
  As used in A. Borhanifar, S. Valizadeh, "General matrix transform method for the Riesz space fractional
  advection-dispersion equations"
approximates: (120 - 60*h*D + 12*(h*D)^2 - (h*D)^3)/(120 + 60*h*D + 12*(h*D)^2 + (h*D)^3)
generating: z
