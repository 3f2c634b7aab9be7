name: koopman
description: A nonlinear system that is exactly linear in (x1, x2, x1^2), with the eigenvalues mu, lambda and 2 mu.
parameters:
  mu: {default: -0.5, bounds: [-1, -0.1]}
  lambda: {default: -1, bounds: [-2, -0.5]}
states:
  x1: {default: 1, bounds: [-50, 50]}
  x2: {default: 1, bounds: [-50, 50]}
equations:
  der(x1): mu * x1
  der(x2): lambda * (x2 - x1^2)
