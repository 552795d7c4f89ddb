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
