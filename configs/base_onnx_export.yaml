# Every key of an export, with its default. A key that is not here is refused.

# The MLflow server that holds mlflow_run_id.
mlflow_tracking_uri: null
# The run folder to export. Give this or mlflow_run_id.
model_directory: null
# The MLflow run to export.
mlflow_run_id: null
# The weights to export; null takes those of the run's last phase.
model_checkpoint_path: null
# The settings of the model; null takes the run's .hydra/config_validated.yaml.
config_path: null
# A dataset that gives names, spacing and ranges where the checkpoint lacks them.
dataset_path: null
# The folder that gets the graphs.
output_dir: null
