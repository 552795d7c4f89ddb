"""Compiled shuffling. A replicate depends on the seed and its own number alone."""

from typing import Any

from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.egocentric.kernels import GOLDEN, mix
from etmm.support.compiled import hot_kernel, inlined

_HALF = u64(32)
_LOW_HALF = u64(0xFFFFFFFF)


@inlined
def random_state(seed: int, replicate: int) -> Any:
    return mix(mix(u64(seed) + GOLDEN) + u64(replicate))


@inlined
def _draw_below(choices: Any, state: Any) -> tuple[Any, Any]:
    """A number below `choices`, and the next state. Lemire's rejection makes it exactly uniform."""
    while True:
        state += GOLDEN
        product = (mix(state) >> _HALF) * choices
        low = product & _LOW_HALF
        if low >= choices or low >= (u64(1) << _HALF) % choices:
            return product >> _HALF, state


@inlined
def permute(sequence: Array, begin: int, end: int, state: Any) -> Any:
    """Fill `sequence[begin:end]` with its own indices in a random order, by Fisher–Yates.

    Returns the next random state.
    """
    for index in range(begin, end):
        drawn, state = _draw_below(u64(index - begin + 1), state)
        other = u64(begin) + drawn
        sequence[index] = sequence[other]
        sequence[other] = index
    return state


@hot_kernel
def shuffle_snapshots(
    sequences: Array,
    positions: Array,
    movable: Array,
    block_start: Array,
    dealt: Array,
    seed: int,
    first_replicate: int,
) -> None:
    """In each row, reorder the `movable` snapshots within their blocks, and note the inverse.

    Block b is `movable[block_start[b]:block_start[b + 1]]`. `dealt` is room to work in.
    """
    for row in range(len(sequences)):
        state = random_state(seed, first_replicate + row)
        for block in range(len(block_start) - 1):
            state = permute(dealt, block_start[block], block_start[block + 1], state)
        for index in range(len(movable)):
            position, snapshot = movable[index], movable[dealt[index]]
            sequences[row, position] = snapshot
            positions[row, snapshot] = position


@hot_kernel
def deal_in_groups(dealt: Array, group_start: Array, seed: int, replicate: int) -> None:
    """Give each place the number of a place in its own group."""
    state = random_state(seed, replicate)
    for group in range(len(group_start) - 1):
        state = permute(dealt, group_start[group], group_start[group + 1], state)
