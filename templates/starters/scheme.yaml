# yaml-language-server: $schema=node_modules/schemesmith/schemas/scheme.json
scheme: my-scheme
title: The L1 formula with central differences

# The equations that it takes. A bare name stands for a constant, and a call for any function of those arguments.
for: caputo(u, t, alpha) = K*dxx(u) + f(x, t)
where: [0 < alpha < 1, K > 0]

# Generating functions, by axis: h is the step and z is one step back. Catalogue operators are called by name.
operators:
  t:
    L: l1(alpha)
  x:
    Dxx: (z - 2 + 1/z)/h^2

# The equation at an interior node. u[n-1] is the level before, and u[0] the initial value.
step: L(u - u[0]) = K*Dxx(u) + f(x, t)

# The orders that you expect. `audit` derives the true ones, and `verify` measures them.
claims: {t: 2 - alpha, x: 2}
