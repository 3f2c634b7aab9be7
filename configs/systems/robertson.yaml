name: robertson
description: Robertson's autocatalytic reaction (1966), whose rate constants span nine orders of magnitude.
parameters:
  k1: {default: 0.04, bounds: [0.02, 0.08], unit: 1/s}
  k2: {default: 3e7, bounds: [1.5e7, 6e7], unit: L/(mol s)}
  k3: {default: 1e4, bounds: [5e3, 2e4], unit: L/(mol s)}
states:
  A: {default: 1, bounds: [0.5, 1.5], unit: mol/L}
  B: {default: 0, bounds: [0, 4e-5], unit: mol/L}
  C: {default: 0, bounds: [0, 0.5], unit: mol/L}
reactions:
  - {reaction: A -> B, rate: k1}
  - {reaction: 2 B -> B + C, rate: k2}
  - {reaction: B + C -> A + C, rate: k3}
