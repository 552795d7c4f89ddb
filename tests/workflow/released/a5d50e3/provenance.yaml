settings:
  own:
    datasets:
    - a
    - b
    gap: 1
    order: 2
    slicing: events
    egos: first
    nulls: 200
    seed: 0
    block: null
    alpha: 0.01
    beta: 0.1
    gamma: 5
    motif_set: union
    metric: cosine
    tmm_classes: three_node
    tmm_static_filter: false
    laplacian_diagonal: degree
    synthetic_seed: 0
    gallery:
      order: 2
      gamma: 5
    sensitivity: false
    blocks:
    - 4
reading:
  a: {}
  b: {}
inputs:
  a:
  - 0.csv
  b:
  - 1.csv
input_sha256:
  0.csv: c0904af0a54c808c79351a9ff4f97b211519e0dbad84351376ae6b68eb24555b
  1.csv: f3c91b3b75fe0c51095ce2c629e59193a6890f79a0cb0bed60ae0e4d13accc8d
versions:
  python: 3.11.7
  etmm: 0.2.0
  snakemake: 9.27.2
  pandas: 3.1.2
  matplotlib: 3.11.2
  networkx: 3.6.1
  numba: 0.68.1
  numpy: 2.4.6
  pyarrow: 26.0.1
  scipy: 1.17.1
  seaborn: 0.13.2
