"""Compiled upkeep of what is remembered of a log as it is read or written, snapshot by snapshot.

Arrays by pair are square and symmetric, so that all pairs of one node lie in a row.
"""

from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import hot_kernel, inlined

RECENT_SNAPSHOTS = 4
LARGEST_COUNT = 4095  # larger ones share its bin
NEVER = -1


class Network(NamedTuple):
    """A graph that knows how many neighbours each two nodes have in common."""

    degrees: Array
    neighbours: Array  # a node's row begins with them
    common: Array  # by pair

    @classmethod
    def empty(cls, n_nodes: int) -> "Network":
        neighbours, common = np.zeros((2, n_nodes, n_nodes), np.uint16)
        return cls(np.zeros(n_nodes, np.int64), neighbours, common)


class Memory(NamedTuple):
    now: Network  # the contacts of this snapshot so far
    recent: Network  # those of the four before it
    ever: Network  # those of all before it
    # By pair:
    weight: Array  # the earlier snapshots that hold it
    last: Array  # the latest of them
    bits: Array  # its presence in the four snapshots up to `last`, which is the lowest bit
    run: Array  # the unbroken snapshots up to `last`
    # By node:
    last_busy: Array
    last_degree: Array  # its degree then

    @classmethod
    def empty(cls, n_nodes: int) -> "Memory":
        pairs = n_nodes, n_nodes
        return cls(
            now=Network.empty(n_nodes),
            recent=Network.empty(n_nodes),
            ever=Network.empty(n_nodes),
            weight=np.zeros(pairs, np.uint16),
            last=np.zeros(pairs, np.int32),
            bits=np.zeros(pairs, np.uint8),
            run=np.zeros(pairs, np.uint16),
            last_busy=np.full(n_nodes, NEVER),
            last_degree=np.zeros(n_nodes, np.int64),
        )


@inlined
def _count_common(network: Network, node: int, through: int, change: int) -> None:
    for index in range(network.degrees[through]):
        other = network.neighbours[through, index]
        network.common[node, other] += change
        network.common[other, node] += change


@hot_kernel
def link(network: Network, a: int, b: int) -> None:
    for node, other in ((a, b), (b, a)):
        _count_common(network, node, other, 1)
    for node, other in ((a, b), (b, a)):
        network.neighbours[node, network.degrees[node]] = other
        network.degrees[node] += 1


@hot_kernel
def _unlink(network: Network, a: int, b: int) -> None:
    for node, other in ((a, b), (b, a)):
        place = 0
        while network.neighbours[node, place] != other:
            place += 1
        network.degrees[node] -= 1
        network.neighbours[node, place] = network.neighbours[node, network.degrees[node]]
    for node, other in ((a, b), (b, a)):
        _count_common(network, node, other, -1)


@hot_kernel
def unlink_all(network: Network, contacts: Array) -> None:
    for row in range(len(contacts)):
        _unlink(network, contacts[row, 0], contacts[row, 1])


@inlined
def recent_bits(memory: Memory, a: int, b: int, snapshot: int) -> int:
    """The pair's presence in the four snapshots before this one. The latest is the lowest bit."""
    age = snapshot - memory.last[a, b]
    if not memory.weight[a, b] or age > RECENT_SNAPSHOTS:
        return 0
    return int(np.int64(memory.bits[a, b]) << (age - 1) & 0b1111)


@hot_kernel
def remember(memory: Memory, snapshot: int, contacts: Array) -> None:
    """Make a snapshot part of the past."""
    for row in range(len(contacts)):
        a, b = contacts[row, 0], contacts[row, 1]
        bits = recent_bits(memory, a, b, snapshot)
        if not bits:
            link(memory.recent, a, b)
        if not memory.weight[a, b]:
            link(memory.ever, a, b)
        for node, other in ((a, b), (b, a)):
            run = memory.run[node, other] if bits & 1 else 0
            memory.run[node, other] = min(run + 1, LARGEST_COUNT)
            memory.weight[node, other] = min(memory.weight[node, other] + 1, LARGEST_COUNT)
            memory.bits[node, other] = bits << 1 | 1
            memory.last[node, other] = snapshot
            if memory.last_busy[node] != snapshot:
                memory.last_busy[node], memory.last_degree[node] = snapshot, 0
            memory.last_degree[node] += 1


@hot_kernel
def expire(memory: Memory, snapshot: int, contacts: Array) -> None:
    """This snapshot is no longer recent, and nor are its pairs that have not met since."""
    for row in range(len(contacts)):
        a, b = contacts[row, 0], contacts[row, 1]
        if memory.last[a, b] == snapshot:
            _unlink(memory.recent, a, b)
