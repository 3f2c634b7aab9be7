# A nonlinear system with an exact linear form, from random starts.
defaults:
  - base_pModel

RawData:
  modelName: koopman
  systemPath: koopman
  initial_states_include: true
  Solver:
    simulationEndTime: 10
    timestep: 0.1
    tolerance: 1e-8
  n_samples: 1024
