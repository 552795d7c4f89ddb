"""Compiled counting in shuffles within small blocks. Read `kernels` first.

In small blocks, a snapshot can open only a few different windows, its *variants*. Each is read
once, and then counted for every replicate in which it comes up.
"""

from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.core.snapshots import Snapshots
from etmm.egocentric.kernels import Runs, Scratch, column_of, load_ego, read_window, unload_ego
from etmm.support.compiled import hot_kernel

_UNREAD = -1


@hot_kernel
def tally_by_variant(
    stars: Snapshots,
    labels: Array,
    shifts: Array,
    runs: Runs,
    scratch: Scratch,
    sequences: Array,
    positions: Array,
    variants: Array,
    column_by_variant: Array,
    first_ego: int,
    last_ego: int,
    tallies: Array,
) -> None:
    """Add some egos' windows to `tallies`, which has a row for each column of `column_of`.

    `variants[snapshot, replicate]` numbers the window that the snapshot opens there.
    """
    for ego in range(first_ego, last_ego):
        load_ego(stars, ego, scratch)
        for snapshot in stars.star_snapshot[stars.ego_start[ego] : stars.ego_start[ego + 1]]:
            column_by_variant[:] = _UNREAD
            for replicate in range(variants.shape[1]):
                variant = variants[snapshot, replicate]
                if column_by_variant[variant] == _UNREAD:
                    sequence, start = sequences[replicate], positions[replicate, snapshot]
                    if start + len(shifts) > stars.length:
                        continue
                    size = read_window(stars, labels, ego, scratch, sequence, start, shifts)
                    column_by_variant[variant] = column_of(scratch.tokens, size, runs)
                tallies[u64(column_by_variant[variant]), replicate] += 1
        unload_ego(stars, ego, scratch)
