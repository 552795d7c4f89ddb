# yaml-language-server: $schema=workflow/schemas/config.schema.yaml
# docs/settings.md describes every key. Change one for a single run with
#   ./run --config only=proximity order=3
# or keep your own file and pass it with --configfile.

# only: [proximity]      # by default, every suite
# mirror: path/or/url    # by default, $ETMM_MIRROR
results: results
offline: false
require_data: false
shards: 1

# A method setting up here overrides every suite. docs/settings.md lists them all. For example:
# order: 3
# nulls: 100
# fdr: 0.05

# Each suite below states the conventions of the authors' program: slicing, null_model, ties, fdr and
# tmm_classes. They give the published numbers, and mislead on other logs, so do not copy them into
# a suite of your own. docs/method.md says why.
#
# The gamma, metric and tmm_classes of the two real suites are not in the paper's text. They were
# chosen because they come nearest to its published distances.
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
    blocks: false
  synthetic:
    datasets: [ER_0.01, ER_0.001, SF_1, SF_2, SW_0.2, SW_0.8]
    gap: 1
    slicing: events
    null_model: snapshots
    ties: ignored
    fdr: none
    tmm_classes: three_node
    blocks: false
    draws: 20
  # The proximity settings, on four more datasets that played no part in choosing them.
  replication:
    datasets: [InVS13, InVS15, LH10, HighSchool11, HighSchool12, HighSchool13, PrimarySchool,
               HT09, SFHH, Malawi]
    gap: 300
    slicing: events
    null_model: snapshots
    ties: ignored
    fdr: none
    tmm_classes: three_node
    gamma: 50
    sensitivity: false
    blocks: false
    kinds:
      office: [InVS13, InVS15]
      high school: [HighSchool11, HighSchool12, HighSchool13]
      conference: [HT09, SFHH]
