"""Compiled labelling of neighbourhoods that were found once. Read `kernels` first.

They were counted with each node's own number as its label, so their tokens say who is in them.
"""

from typing import Any, NamedTuple

from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.egocentric.kernels import (
    LABEL_BITS,
    LABEL_MASK,
    Runs,
    enter_run,
    sort_neighbours,
    token_of,
)
from etmm.egocentric.labelling import Spells
from etmm.support.compiled import hot_kernel, inlined


class Members(NamedTuple):
    """The last three have an item for each neighbourhood, or for several equal ones."""

    pool: Array
    offsets: Array
    runs: Array
    windows: Array
    counts: Array


@inlined
def _label_at(spells: Spells, node: Any, window: int) -> Any:
    """A search by halves for the last spell that has begun."""
    spell, after = spells.start[u64(node)], spells.start[u64(node + 1)]
    while after - spell > 1:
        middle = (spell + after) // 2
        if spells.windows[middle] <= window:
            spell = middle
        else:
            after = middle
    return spells.labels[u64(spell)]


@hot_kernel
def count_labelled(
    members: Members,
    spells: Spells,
    givers: Array,
    tokens: Array,
    runs: Runs,
    counts: Array,
    new_runs: Array,
) -> int:
    """Fill empty `runs` and `counts`, and give each item its new run. Returns how many there are.

    Each node has the labels of the node that `givers` names for it.
    """
    n_runs = 0
    for item in range(len(members.runs)):
        begin, end = members.offsets[members.runs[item]], members.offsets[members.runs[item] + 1]
        for index in range(end - begin):
            token = members.pool[u64(begin + index)]
            label = _label_at(spells, givers[u64(token & LABEL_MASK)], members.windows[item])
            tokens[index] = token_of(token >> LABEL_BITS, label)
        sort_neighbours(tokens, end - begin)
        run = enter_run(tokens, end - begin, runs, n_runs)
        n_runs += run == n_runs
        counts[run] += members.counts[item]
        new_runs[item] = run
    return n_runs
