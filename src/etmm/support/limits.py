"""Sizes past which input is refused before it uses the memory. Listed in docs/input.md."""

ORDER = 30  # an encoding must fit in 31 bits
DIRECTED_ORDER = 14  # as each letter takes two
NULLS = 10_000_000
THREADS = 1024
SHARDS = 1000
SNAPSHOTS = 20_000_000
EXPANDED_CONTACTS = 200_000_000
LINE_BYTES = 1 << 20
COLUMNS = 2000
DECOMPRESSED_BYTES = 4 << 30
SPECTRUM_NODES = 20_000
PROFILE_CELLS = 500_000_000
STRETCHES = 10_000
PAIRED_LOGS = 2000  # where they come from stretches, or get errors

SWEEP = 200

SURROGATE_NODES = 10_000
SURROGATE_CONTACTS = 20_000_000
