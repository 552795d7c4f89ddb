"""Compiled describing of a contact by its twelve *cells*, in nine small tables.

The tables lie end to end, so a cell is one number. Most are kept apart by the pair's *state*: 0 if
it never met, 1 if not in the last four snapshots, 2 if not in the last two, and 3, 4 or 5 if it met
in the last one, the one before it, or both. A contact in state 0 is a *first*.
"""

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import hot_kernel, inlined
from etmm.surrogates.memory_kernels import LARGEST_COUNT, NEVER, Memory, link, recent_bits

STATES = 6
CELLS_IN_A_CONTACT = 12
PERSON_COLUMNS = slice(6, 8)  # of a contact's cells
MOST_COMMON = 8
_MOST_DEGREE, _MOST_COARSE = 7, 16
_FINE_BINS, _COARSE_BINS = 25, 6
# Two bins, or one, for each doubling.
_FINE = np.array([(count * count).bit_length() for count in range(LARGEST_COUNT + 1)], np.uint8)
_COARSE = np.array([count.bit_length() for count in range(_MOST_COARSE + 1)], np.uint8)

# Where each table begins. That of history begins at 0, and that of labels follows the persons.
_WEIGHT = 2 * _FINE_BINS + 16
_GROUP = _WEIGHT + _FINE_BINS * STATES
_CIRCLE = _GROUP + (MOST_COMMON + 1) * STATES
_COMMUNITY = _CIRCLE + (MOST_COMMON + 1) * STATES
_COMPANY = _COMMUNITY + _FINE_BINS * STATES
_IDLENESS = _COMPANY + (_MOST_DEGREE + 1) * _COARSE_BINS**2 * STATES
_PERSON = _IDLENESS + _COARSE_BINS * STATES


def number_of_cells(n_persons: int, n_labels: int) -> int:
    return _PERSON + 2 * n_persons + 2 * n_labels**2


def person_cells(nodes: Array, is_first: bool) -> Array:
    return np.asarray(_PERSON + 2 * nodes + is_first)


def persons_in(cells: Array) -> tuple[Array, Array]:
    """The reverse of `person_cells`."""
    nodes, is_first = np.divmod(cells - _PERSON, 2)
    return nodes, is_first.astype(bool)


def label_cells(n_persons: int, n_labels: int) -> Array:
    """By two labels, in either order: the cell of their later contacts. That of firsts is next."""
    labels = np.arange(n_labels)
    pairs = np.minimum.outer(labels, labels) * n_labels + np.maximum.outer(labels, labels)
    return np.asarray(_PERSON + 2 * n_persons + 2 * pairs)


@inlined
def _fine(count: int) -> int:
    return int(_FINE[min(count, LARGEST_COUNT)])


@inlined
def _coarse(count: int) -> int:
    return int(_COARSE[min(count, _MOST_COARSE)])


@inlined
def past_cells(memory: Memory, a: int, b: int, snapshot: int) -> tuple[int, int, int, int, int]:
    """A pair's state, and its cells for history, weight, circle and community."""
    state, history = 0, 0
    if memory.weight[a, b]:
        bits = recent_bits(memory, a, b, snapshot)
        state, history = 2 + (bits & 0b11), 2 * _FINE_BINS + bits
        if bits == 0:
            state, history = 1, _fine(snapshot - memory.last[a, b])
        elif bits == 0b1111:
            history = _FINE_BINS + _fine(memory.run[a, b])
    weight = _WEIGHT + _fine(memory.weight[a, b]) * STATES + state
    circle = _CIRCLE + min(memory.recent.common[a, b], MOST_COMMON) * STATES + state
    community = _COMMUNITY + _fine(memory.ever.common[a, b]) * STATES + state
    return state, history, weight, circle, community


@inlined
def group_cell(common_now: int, state: int) -> int:
    return _GROUP + min(common_now, MOST_COMMON) * STATES + state


@inlined
def end_cells(memory: Memory, node: int, state: int, snapshot: int) -> tuple[int, int, int]:
    """The cells of one end of a contact: person, company and idleness."""
    idle = _MOST_COARSE if memory.last_busy[node] == NEVER else snapshot - memory.last_busy[node]
    degree_before = memory.last_degree[node] if idle == 1 else 0
    company = min(memory.now.degrees[node], _MOST_DEGREE) * _COARSE_BINS + _coarse(degree_before)
    company = company * _COARSE_BINS + _coarse(memory.recent.degrees[node])
    return (
        _PERSON + 2 * node + (state == 0),
        _COMPANY + company * STATES + state,
        _IDLENESS + _coarse(idle) * STATES + state,
    )


@hot_kernel
def describe(
    memory: Memory, labels: Array, cell_of_labels: Array, snapshot: int, contacts: Array, out: Array
) -> None:
    """Write each contact's cells into a row of `out`, and then put it into `memory.now`."""
    for row in range(len(contacts)):
        a, b = contacts[row, 0], contacts[row, 1]
        state, out[row, 0], out[row, 1], out[row, 2], out[row, 3] = past_cells(
            memory, a, b, snapshot
        )
        out[row, 4] = group_cell(memory.now.common[a, b], state)
        out[row, 5] = cell_of_labels[labels[a], labels[b]] + (state == 0)
        out[row, 6], out[row, 8], out[row, 10] = end_cells(memory, a, state, snapshot)
        out[row, 7], out[row, 9], out[row, 11] = end_cells(memory, b, state, snapshot)
        link(memory.now, a, b)
