usage:
  mandatory-flags:
    desc: None are needed. etmm must be checked out or installed locally; see config/README.md.
    flags: ""
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
