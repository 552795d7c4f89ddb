# Every figure of a suite: its file and the tables that it is drawn from, both under the results
# folder. A figure is drawn if its tables are there. figures/drawers.py says which function does it.
#
#   for_each   `suite`; `dataset`, of each suite; or `own file`, for a suite of one file of the
#              user's. Without it, the figure is drawn once.
#   tables     {method} stands for each method, {point} for each point of the sensitivity analysis,
#              and {dataset} for each of the suite's datasets.

temporal_gallery:
  for_each: suite
  file: "{suite}/figures/temporal_gallery"
  tables: ["{suite}/temporal_gallery.tsv"]
  title: "Most frequent temporal motifs: {suite}"
  caption: >-
    The five most frequent three-node temporal motifs of each dataset, with their counts. Arrows are
    numbered in time order. In face-to-face data their direction only reflects the order of the
    file's columns.

gallery:
  for_each: suite
  file: "{suite}/figures/gallery"
  tables: ["{suite}/gallery.tsv"]
  title: "Most frequent egocentric motifs: {suite}"
  caption: >-
    The five most frequent egocentric motifs of each dataset, with their counts. Time runs left to
    right; the ego is green, and each red row is one neighbour.

discriminative:
  for_each: suite
  file: "{suite}/figures/discriminative"
  tables: ["{suite}/discriminative.tsv"]
  title: "Most discriminative motifs: {suite}"
  caption: >-
    The three motifs whose share of a dataset's motif counts varies most between datasets. A
    signature that fails the motif test in a dataset counts as zero there.

distances:
  for_each: suite
  file: "{suite}/figures/distances"
  tables: ["{suite}/distances/{method}.tsv"]
  title: "Distances between networks: {suite}"
  caption: >-
    One panel for each method, coloured from its own nearest pair (light green) to its farthest
    (dark red). Values of different methods are not on a common scale.

sensitivity:
  for_each: suite
  file: "{suite}/figures/sensitivity"
  tables: ["{suite}/sensitivity/{point}.tsv"]
  title: "Sensitivity of the ETM distance: {suite}"
  caption: >-
    The ETM distance for each of some gaps and orders, on one colour scale. These have a gamma
    of their own, which the figure names, so a panel may differ from the suite's own matrix.

sweep:
  for_each: suite
  file: "{suite}/figures/sweep"
  tables: ["{suite}/sweep/distances.tsv", "{suite}/sweep/motifs.tsv"]
  title: "The ETM distance over a sweep: {suite}"
  caption: >-
    One row for each combination of settings. Above, a line follows each pair of datasets, and the
    three that move most are in colour. Below is each dataset's nearest neighbour.

blocks:
  for_each: suite
  file: "{suite}/figures/blocks"
  tables: ["{suite}/blocks.tsv"]
  title: "Motifs under block nulls: {suite}"
  caption: >-
    Snapshots are shuffled only within blocks, so rhythms slower than a block stay in the null
    model. A motif that survives a short block is more than the daily rhythm.

null_models:
  for_each: suite
  file: "{suite}/figures/null_models"
  tables: ["{suite}/null_models.tsv", "{suite}/null_models_gallery.tsv"]
  title: "Motifs under two null models: {suite}"
  caption: >-
    Shuffling snapshots asks whether order in time matters at all. Swapping the pairs' timelines asks
    whether an ego's contacts are coordinated with each other.

contrast:
  for_each: suite
  file: "{suite}/figures/contrast"
  tables: ["{suite}/contrast.tsv", "{suite}/contrast_sides.tsv"]
  title: "Which signatures differ: {suite}"
  caption: &contrast >-
    The signatures whose share of all neighbourhoods differs most between the two sides. A filled
    point is more than chance, allowing for the number of signatures tested.

role_contrast:
  for_each: dataset
  file: "{suite}/figures/role_contrast/{dataset}"
  tables: ["{suite}/roles/{dataset}/contrast.tsv", "{suite}/roles/{dataset}/contrast_sides.tsv"]
  title: "Which signatures differ between the two largest roles: {dataset}"
  caption: *contrast

recognition:
  for_each: suite
  file: "{suite}/figures/recognition"
  tables: ["{suite}/recognition.tsv"]
  title: "Days recognised by kind: {suite}"
  caption: >-
    A day is recognised if its nearest day in any other dataset is from the same kind of place. The
    dashed line is what picking at random would give.

labelled_gallery:
  for_each: suite
  file: "{suite}/figures/labelled_gallery"
  tables: ["{suite}/roles/{dataset}/motifs.tsv"]
  title: "Most frequent labelled motifs: {suite}"
  caption: The five most frequent motifs when the ego and each neighbour carry their label.

roles:
  for_each: dataset
  file: "{suite}/figures/roles/{dataset}"
  tables:
    - "{suite}/roles/{dataset}/profiles.tsv"
    - "{suite}/roles/{dataset}/distances.tsv"
    - "{suite}/roles/{dataset}/tests.tsv"
  title: "Motif profiles by role: {dataset}"
  caption: >-
    The counts of each motif, summed over the egos of a role, and the distances between these
    profiles. Each q-value is from dealing the two roles' egos out again at random, and allows for
    the number of pairs.

leading:
  for_each: suite
  file: "{suite}/figures/leading"
  # Only a user's own files have a course.
  tables: ["{suite}/motifs/{dataset}.tsv", "{suite}/course/{dataset}/course.tsv"]
  title: The commonest motifs
  caption: >-
    Time runs left to right. The ego is green, and each red row is one neighbour, with its signature
    below.

motifs:
  for_each: own file
  file: "{suite}/figures/motifs"
  tables: ["{suite}/motifs/{dataset}.tsv"]
  title: "Most frequent motifs: {dataset}"
  caption: >-
    Time runs left to right. The ego is green, and each red row is one neighbour, present where its
    encoding is not 0.

timing:
  for_each: own file
  file: "{suite}/figures/timing"
  tables: ["{suite}/occurrences.tsv", "{suite}/activity.tsv"]
  title: "When the motifs occur: {dataset}"
  caption: >-
    The three most frequent motifs: when their windows open, beside all events, and how often the
    leading egos have each.

course:
  for_each: dataset
  file: "{suite}/figures/course/{dataset}"
  tables: ["{suite}/course/{dataset}/course.tsv", "{suite}/course/{dataset}/summary.tsv"]
  title: "Time course: {dataset}"
  caption: >-
    The shares of the most frequent signatures in each stretch of time, how many took part, and its
    distance from all the rest. An unusual stretch is farther than those of decoys are. States group
    the stretches that are alike, and are no test.

scan:
  for_each: own file
  file: "{suite}/figures/scan"
  tables: ["{suite}/scan.tsv"]
  title: "What each gap gives: {dataset}"
  caption: >-
    Where persistence and motifs fade, snapshots are too short to hold a contact, or too long to
    show its course. The scan informs the choice of a gap, and does not make it.
