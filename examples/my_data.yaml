# ./run --configfile examples/my_data.yaml
# Two made-up files beside a published dataset. Paths start from the working folder.
only: [offices]
datasets:
  ours: {path: examples/contacts.csv, labels: examples/roles.csv}
  theirs: {path: examples/mail.txt, columns: "source,target,time"}
suites:
  offices: {datasets: [ours, theirs, InVS13], gap: 5min, order: 3}
