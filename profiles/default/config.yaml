# This profile overrides the user's own, so `cores`, `quiet` and limits are left to the launcher.
# Planning with a solver takes longer than most of these jobs.
scheduler: greedy
rerun-incomplete: true
show-failed-logs: true
