# What "bnode generate" and "bnode prepare" start from, unless ./config has a file of this name.
defaults:
  - base_data_gen
  - pModel: base_pModel
  - _self_
