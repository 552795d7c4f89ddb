datasets:
- DTU_calls
- FF_calls
- DTU_SMS
- FF_SMS
- Email_EU
- Email_DNC
gap: 3600
order: 4
slicing: events
egos: first
nulls: 1000
seed: 0
block: null
alpha: 0.01
beta: 0.1
gamma: 5
motif_set: union
metric: correlation
tmm_classes: all
tmm_static_filter: false
laplacian_diagonal: degree
synthetic_seed: 0
gallery:
  order: 2
  gamma: 5
sensitivity: false
blocks: false
