# A stiff reaction system, from random starts and with random rate constants.
defaults:
  - base_pModel

RawData:
  modelName: robertson
  systemPath: robertson
  initial_states_include: true
  initial_states_sampling_strategy: sobol
  parameters_include: true
  parameters_sampling_strategy: log
  Solver:
    simulationEndTime: 40
    timestep: 0.4
    method: kvaerno5
  n_samples: 512

dataset_prep:
  # B settles within milliseconds, far faster than the samples can show.
  start_time: 0.4
