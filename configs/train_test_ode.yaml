# What "bnode train" starts from, unless ./config has a file of this name.
defaults:
  - base_train_test
  - nn_model: bnode
  - _self_
