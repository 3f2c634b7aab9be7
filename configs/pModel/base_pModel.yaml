# Every key under pModel, with its default. A key that is not here is refused.

# What "bnode generate" samples, simulates and records.
RawData:
  # Prepares the file at raw_data_path, which something else wrote. Nothing is generated.
  raw_data_from_external_source: false
  # That file: in the raw data's folder, or else from the working folder.
  raw_data_path: null
  # Starts the names of all files.
  modelName: ???
  # An FMU to simulate.
  fmuPath: null
  # In place of fmuPath: a YAML system, an FMU, or the name of a built-in system. Its bounds serve as defaults.
  systemPath: null
  # Follows modelName in the names of all files.
  versionName: v1
  # The range of a state that has none.
  states_default_lower_value: -1000.0
  states_default_upper_value: 1000.0
  # The states to record, each with nothing or [low, high] for its initial value. Without any, all of them.
  states: {}
  # Samples the initial states.
  initial_states_include: false
  # Records the derivatives of the states.
  states_der_include: true
  # R (uniform), sobol, lhs (Latin hypercube) or log (log-uniform).
  initial_states_sampling_strategy: R
  # The range of a parameter that has none, as multiples of its default.
  parameters_default_lower_factor: 0.2
  parameters_default_upper_factor: 5.0
  # The parameters to set and record, each with nothing, a default or [low, high, default].
  parameters: null
  # Samples the parameters. If none is listed, those that have bounds in the system.
  parameters_include: false
  # R, sobol, lhs or log.
  parameters_sampling_strategy: R
  # The range of a control that has none.
  controls_default_lower_value: 0.2
  controls_default_upper_value: 5.0
  # The controls, each with nothing, [low, high] or [low, high, clip low, clip high]. Without any, all of them.
  controls: {}
  # Samples and records the controls.
  controls_include: false
  # R, RO, ROCS, RROCS, RS, RF, neural, siren, file or constantInput.
  controls_sampling_strategy: R
  # In samples: the gaps between the knots of ROCS and RROCS, and a quarter of the period of RF.
  controls_frequency_min_in_timesteps: null
  controls_frequency_max_in_timesteps: null
  # The CSV or xlsx table of the strategies file and constantInput.
  controls_file_path: null
  # Records the variables in controls_from_model as the controls, in place of the sampled signals.
  controls_only_for_sampling_extract_actual_from_model: false
  controls_from_model: null
  # Further variables to record. null is all outputs with systemPath, and none with fmuPath.
  outputs: null
  Solver:
    # Samples are recorded from the start up to and including the end, one timestep apart.
    simulationStartTime: 0.0
    simulationEndTime: 1.0
    timestep: 0.1
    # The relative tolerance. The absolute one is a hundredth of it.
    tolerance: 1.0e-06
    # The solver for equations and model exchange, such as tsit5 or kvaerno5.
    method: auto
    # Filled in: the number of sample times.
    sequence_length: null
    # The seconds that one sample may take; null sets no limit.
    timeout: null
  # How many trajectories to simulate. With constantInput, the table's rows decide.
  n_samples: 2048
  # Filled in.
  creation_date: null

# How "bnode prepare" turns the raw file into datasets.
dataset_prep:
  # Ends the datasets' names.
  dataset_suffix: null
  # One dataset for each of these sizes. Without any, one of all samples.
  n_samples: []
  # Variable: [low, high]. Drops a sample that ever leaves that range.
  filter_trajectories_limits: {}
  # Variable: a list of conditions on #. Drops a sample that ever meets one.
  filter_trajectories_expression: {}
  # Variable: temperature_k_to_degC, power_w_to_kw, differentiate or evaluate_python_<an expression in #>.
  transforms: {}
  # The states to keep, in this order.
  states: [all]
  # The parameters to keep; null or [] keeps none.
  parameters: [all]
  # Keeps no parameters.
  parameters_remove: false
  # The controls to keep; null or [] keeps none.
  controls: [all]
  # The outputs to keep; null or [] keeps none.
  outputs: [all]
  # The first and last time to keep.
  start_time: 0
  end_time: .inf
  # Filled in: the number of times kept.
  sequence_length: null
  # The shares of the samples that are held out.
  validation_fraction: 0.12
  test_fraction: 0.12
  # Filled in: where the held-out samples start.
  validation_idx_start: null
  test_idx_start: null
