# No `cores` here: a workflow's profile would override the user's own.
# Planning with a solver takes longer than most of these jobs.
scheduler: greedy
rerun-incomplete: true
show-failed-logs: true
quiet: [host]
