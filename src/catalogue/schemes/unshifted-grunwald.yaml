scheme: unshifted-grunwald
title: Backward Euler with the unshifted Grünwald sum, consistent and yet unstable
repairedBy: wsgd-left-cn
for: dt(u) = K*rl(u, x, alpha) + f(x, t)
where: [1 < alpha < 2, K > 0]
operators:
  x:
    G: grunwald(alpha, 0)
step: (u - u[n-1])/ht = K*G(u) + f(x, t)
claims: {t: 1, x: 1}
