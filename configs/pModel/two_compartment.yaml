# A drug model with doses, for random patients and a random further infusion, over two days.
defaults:
  - base_pModel

RawData:
  modelName: two_compartment
  systemPath: two_compartment
  parameters_include: true
  parameters_sampling_strategy: lhs
  controls_include: true
  controls_sampling_strategy: RROCS
  controls_frequency_min_in_timesteps: 8
  controls_frequency_max_in_timesteps: 32
  Solver:
    simulationEndTime: 48
    timestep: 0.25
  n_samples: 512
