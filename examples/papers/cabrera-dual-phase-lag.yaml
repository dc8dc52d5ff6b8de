# J. Cabrera Sánchez, "Métodos de diferencias finitas para la solución numérica de modelos de difusión y conducción
# del calor con retardo", section 3.5.
# The solution is that of the heat equation because the two lags add up to 2/pi^2.
title: Heat conduction with lags in the flux and in the gradient
equation: dt(u) + q*dtt(u) + q^2/2*dt(dtt(u)) = dxx(u) + g*dt(dxx(u)) + g^2/2*dtt(dxx(u))
domain: {x: [0, 1], t: [0, 1]}
define: {q: 1/16, g: 2/pi^2 - q}
exact: exp(-pi^2*t)*sin(pi*x)
scheme: dpl-compact
grid: {x: 20, t: 400}
