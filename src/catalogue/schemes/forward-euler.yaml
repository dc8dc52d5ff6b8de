scheme: forward-euler
title: Forward Euler with central differences
for: dt(u) = K*dxx(u) + f(x, t, u)
where: [K > 0]
step: (u[n+1] - u[n])/ht = K*(u[i+1] - 2*u[i] + u[i-1])/hx^2 + f(x, t, u)
claims: {t: 1, x: 2}
