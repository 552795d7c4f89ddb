# ./run --configfile examples/as_written.yaml
# The definitions as the paper's text gives them. They do not give its published distances.
slicing: grid
egos: any
motif_set: intersection
gamma: 5
metric: cosine
tmm_classes: three_node
# The paper also uses 100 nulls, at which the result depends on the seed:
# nulls: 100
