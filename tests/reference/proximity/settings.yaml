datasets:
- InVS13
- LH10
- HighSchool11
- HighSchool12
- HighSchool13
- PrimarySchool
- DTU
gap: 300
order: 4
slicing: events
origin: null
egos: first
neighbours: together
directed: false
nulls: 1000
seed: 0
null_model: snapshots
block: null
ties: ignored
alpha: 0.01
beta: 0.1
gamma: 50
fdr: none
motif_set: union
metric: cosine
tmm_classes: three_node
tmm_static_filter: false
laplacian_diagonal: degree
synthetic_seed: 0
gallery:
  order: 2
  gamma: 5
sensitivity:
  gaps:
  - 300
  - 900
  orders:
  - 3
  - 4
  - 5
  gamma: 5
blocks:
- 2
- 4
- 12
- 48
