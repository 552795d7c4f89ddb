# The settings under which a run is judged against the paper. They stand apart from config.yaml,
# which users edit. published_distances.tsv holds the values on the first author's posters about
# this paper (ECML PKDD 2022; the synthetic ones, Complex Networks 2021).
suites:
  proximity:
    datasets: [InVS13, LH10, HighSchool11, HighSchool12, HighSchool13, PrimarySchool, DTU]
    gap: 300
    slicing: events
    null_model: snapshots
    ties: ignored
    fdr: none
    tmm_classes: three_node
    gamma: 50
    sensitivity: {gaps: [300, 900], orders: [3, 4, 5]}
  communication:
    datasets: [DTU_calls, FF_calls, DTU_SMS, FF_SMS, Email_EU, Email_DNC]
    gap: 3600
    slicing: events
    null_model: snapshots
    ties: ignored
    fdr: none
    metric: correlation
    tmm_classes: all
    sensitivity: false
  synthetic:
    datasets: [ER_0.01, ER_0.001, SF_1, SF_2, SW_0.2, SW_0.8]
    gap: 1
    slicing: events
    null_model: snapshots
    ties: ignored
    fdr: none
    tmm_classes: three_node
