# ./run --configfile examples/sweep.yaml
# ETM distances over a grid of gaps and orders: results/sweep/figures/sensitivity.png
only: [sweep]
suites:
  sweep:
    datasets: [InVS13, LH10, HighSchool11]
    gap: 5min
    sensitivity: {gaps: [1min, 5min, 15min], orders: [2, 4]}
    blocks: false
