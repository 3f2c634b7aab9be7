# What "bnode export" starts from, unless ./config has a file of this name.
defaults:
  - base_onnx_export
  - _self_
