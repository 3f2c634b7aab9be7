name: heat_flow
description: A rod of n segments between two boundary temperatures, the benchmark of the Balanced Neural ODE paper.
parameters:
  n: {default: 16, description: number of segments}
  C: {default: 1.8, bounds: [0.9, 3.6], unit: J/K, description: heat capacity of the whole rod}
  R: {default: 1, bounds: [0.5, 2], unit: K/W, description: thermal resistance of the whole rod}
controls:
  T_a: {default: 293.15, bounds: [273.15, 473.15], unit: K, description: temperature at the left end}
  T_b: {default: 293.15, bounds: [273.15, 473.15], unit: K, description: temperature at the right end}
states:
  T[1..n]: {default: 293.15, bounds: [273.15, 473.15], unit: K, description: temperature of a segment}
equations:
  der(T[i]) for i in 1..n: Q_net[i] / (C / n)
outputs:
  for i in 1..n:
    Q_net[i]:
      value: Q_a[i] - ifelse(i == n, 2 * (T[n] - T_b) / (R / n), Q_a[i+1])
      unit: W
      description: heat that a segment takes up
    Q_a[i]:
      value: ifelse(i == 1, 2 * (T_a - T[1]), T[i-1] - T[i]) / (R / n)
      unit: W
      description: heat that enters a segment from its left
    Q_b[i]:
      value: -Q_a[i]
      unit: W
      description: heat that leaves a segment to its left
