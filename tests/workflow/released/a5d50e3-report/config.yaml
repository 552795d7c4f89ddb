# Written by etmm report. To repeat it: etmm reproduce --configfile THIS_FILE
only:
- contacts
datasets:
  a:
    path: FOLDER/a.csv
suites:
  contacts:
    gap: '1'
    order: 2
    nulls: 200
    fdr: 1.0
    datasets:
    - a
    sensitivity: false
results: FOLDER/etmm-report
mirror: false
