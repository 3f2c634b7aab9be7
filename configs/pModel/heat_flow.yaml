# The benchmark of the Balanced Neural ODE paper: a rod between two temperatures that wander at random.
defaults:
  - base_pModel

RawData:
  modelName: heat_flow
  systemPath: heat_flow
  controls_include: true
  controls_sampling_strategy: RROCS
  controls_frequency_min_in_timesteps: 6
  controls_frequency_max_in_timesteps: 30
  Solver:
    simulationEndTime: 1.2
    timestep: 0.002
  n_samples: 1024

dataset_prep:
  # Every sample starts from the same uniform temperature, so the beginning is dropped.
  start_time: 0.2
