# yaml-language-server: $schema=node_modules/schemesmith/schemas/operator.json
operator: my-operator
title: A weighted sum of two shifted Grünwald formulas
parameters: [alpha]
where: [1 < alpha <= 2]

# D is the derivative, h the step, and z one step back.
approximates: D^alpha

# The coefficient of z^k is the weight at offset -k. For a finite stencil, write `points: [-1, 0, 1]` instead.
generating: (a/z + b*z)*(1 - z)^alpha/h^alpha

# These constants are solved for, to give the highest order.
choose: [a, b]
