# ./run --profile profiles/slurm --config shards=8
# Add your site's account and partition with --default-resources slurm_account=… slurm_partition=…
executor: slurm
jobs: 100
# Short rules and downloads run on the submit host, on this many cores.
local-cores: 2
# Each retry asks for three times the memory and time.
retries: 2
latency-wait: 60
