# ./run --configfile examples/directed.yaml
# Calls, SMS and email with direction. docs/direction.md explains the letters.
only: [directed]
results: results-directed  # so that the paper's results stay as they are
suites:
  directed:
    datasets: [DTU_calls, FF_calls, DTU_SMS, FF_SMS, Email_EU, Email_DNC]
    gap: 1h
    order: 2
    directed: true
    null_model: timelines  # do people answer sooner than chance?
    sensitivity: false
    blocks: false
