# ./run --configfile examples/sweep.yaml
# How the ETM distances move with the settings. The figures are in results/sweep/figures/.
only: [sweep]
suites:
  sweep:
    datasets: [InVS13, LH10, HighSchool11]
    gap: 5min
    sweep: {gamma: [5, 50], egos: [first, any]}               # sweep.png
    sensitivity: {gaps: [1min, 5min, 15min], orders: [2, 4]}  # sensitivity.png
    blocks: false
