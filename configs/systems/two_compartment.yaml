name: two_compartment
description: A drug in the blood and in tissue, taken by mouth twice a day and infused once. Time is in hours.
parameters:
  ka: {default: 1.2, bounds: [0.5, 2.5], unit: 1/h, description: absorption rate}
  CL: {default: 5, bounds: [2, 10], unit: L/h, description: clearance}
  Q: {default: 8, bounds: [4, 16], unit: L/h, description: flow between the compartments}
  Vc: {default: 30, bounds: [15, 60], unit: L, description: central volume}
  Vp: {default: 60, bounds: [30, 120], unit: L, description: peripheral volume}
  dose: {default: 100, bounds: [50, 200], unit: mg, description: oral dose}
controls:
  infusion: {default: 0, bounds: [0, 20], unit: mg/h, description: further infusion into the blood}
states:
  depot: {default: 0, bounds: [0, 200], unit: mg, description: drug in the gut}
  central: {default: 0, bounds: [0, 200], unit: mg, description: drug in the blood}
  peripheral: {default: 0, bounds: [0, 200], unit: mg, description: drug in tissue}
equations:
  der(depot): -ka * depot
  der(central): ka * depot + infusion - CL * concentration - Q * (concentration - peripheral / Vp)
  der(peripheral): Q * (concentration - peripheral / Vp)
outputs:
  concentration: {value: central / Vc, unit: mg/L, description: concentration in the blood}
doses:
  - {state: depot, amount: dose, at: 0, every: 12}
  - {state: central, rate: 5, at: 2, duration: 0.5}
observables:
  auc: {of: concentration, reduce: integral, unit: mg h/L, description: exposure since the last sample}
