settings:
  contacts:
    datasets:
    - a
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
    fdr: 1.0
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
    - 2
    - 4
    - 12
    - 48
reading:
  a: {}
inputs:
  a:
  - FOLDER/a.csv
input_sha256:
  FOLDER/a.csv: c0904af0a54c808c79351a9ff4f97b211519e0dbad84351376ae6b68eb24555b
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
