"""Compiled drawing of a snapshot's contacts, each pair in proportion to its twelve factors.

A new contact changes the weights of its two ends' pairs alone. So the sum of each node's row of
weights is kept, and a draw picks a row and then a column.
"""

from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import hot_kernel
from etmm.surrogates.cell_kernels import STATES, end_cells, group_cell, past_cells
from etmm.surrogates.memory_kernels import Memory, link

# Sums that have shrunk to this share of their peak may be mostly rounding error, and are redone.
_TRUSTED_SHARE = 1e-7


class Weights(NamedTuple):
    of_past: Array  # by pair: the factors that stay the same during a snapshot; 0 once it is drawn
    states: Array  # by pair
    of_end: Array  # by node and state
    sums: Array  # by node
    row: Array  # one node's weights

    @classmethod
    def empty(cls, n_nodes: int) -> "Weights":
        pairs = n_nodes, n_nodes
        sums, row = np.zeros((2, n_nodes))
        of_end = np.zeros((n_nodes, STATES))
        return cls(np.zeros(pairs), np.zeros(pairs, np.uint8), of_end, sums, row)


@hot_kernel
def _weigh_end(memory: Memory, factors: Array, snapshot: int, node: int, weights: Weights) -> None:
    for state in range(STATES):
        person, company, idleness = end_cells(memory, node, state, snapshot)
        weights.of_end[node, state] = factors[person] * factors[company] * factors[idleness]


@hot_kernel
def weigh_past(
    memory: Memory,
    labels: Array,
    cell_of_labels: Array,
    factors: Array,
    snapshot: int,
    weights: Weights,
) -> None:
    """Ready `weights` for a new snapshot."""
    for a in range(len(labels)):
        _weigh_end(memory, factors, snapshot, a, weights)
        for b in range(len(labels)):
            state, history, weight, circle, community = past_cells(memory, a, b, snapshot)
            product = factors[history] * factors[weight] * factors[circle] * factors[community]
            of_labels = factors[cell_of_labels[labels[a], labels[b]] + (state == 0)]
            weights.of_past[a, b] = product * of_labels
            weights.states[a, b] = state
        weights.of_past[a, a] = 0


@hot_kernel
def _weigh_row(memory: Memory, factors: Array, node: int, weights: Weights) -> float:
    """Fill `weights.row` for a node, and return its sum."""
    total = 0.0
    for other in range(len(weights.row)):
        state = weights.states[node, other]
        of_group = factors[group_cell(memory.now.common[node, other], state)]
        of_ends = weights.of_end[node, state] * weights.of_end[other, state]
        weights.row[other] = weights.of_past[node, other] * of_group * of_ends
        total += weights.row[other]
    return total


@hot_kernel
def _shift_sums(weights: Weights, sign: float) -> None:
    for other in range(len(weights.row)):
        weights.sums[other] += sign * weights.row[other]


@hot_kernel
def _sum(values: Array) -> float:
    total = 0.0
    for index in range(len(values)):
        total += max(values[index], 0.0)
    return total


@hot_kernel
def _pick(values: Array, remaining: float) -> int:
    """The index of the positive value in which the running sum passes `remaining`."""
    picked = -1
    for index in range(len(values)):
        if values[index] > 0:
            picked = index
            remaining -= values[index]
            if remaining < 0:
                break
    return picked


@hot_kernel
def draw(
    memory: Memory, factors: Array, snapshot: int, weights: Weights, uniform: Array, drawn: Array
) -> None:
    """Fill `drawn` with contacts, and put them into `memory.now`. Each uses a row of `uniform`."""
    n_drawn, peak = 0, np.inf
    while n_drawn < len(drawn):
        total = _sum(weights.sums)
        if total <= _TRUSTED_SHARE * peak:
            for node in range(len(weights.sums)):
                weights.sums[node] = _weigh_row(memory, factors, node, weights)
            peak = total = _sum(weights.sums)
        peak = max(peak, total)
        a = _pick(weights.sums, uniform[n_drawn, 0] * total)
        b = _pick(weights.row, uniform[n_drawn, 1] * _weigh_row(memory, factors, a, weights))
        if b < 0:  # the row is empty, and its sum was rounding error
            weights.sums[a] = 0
            continue

        _shift_sums(weights, -1.0)
        _weigh_row(memory, factors, b, weights)
        _shift_sums(weights, -1.0)
        link(memory.now, a, b)
        weights.of_past[a, b] = weights.of_past[b, a] = 0
        for node in (a, b):
            _weigh_end(memory, factors, snapshot, node, weights)
        for node in (a, b):
            row_sum = _weigh_row(memory, factors, node, weights)
            _shift_sums(weights, 1.0)
            weights.sums[node] = row_sum
        drawn[n_drawn, 0], drawn[n_drawn, 1] = a, b
        n_drawn += 1
