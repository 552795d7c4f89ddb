"""Giving every node a label, in every window."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array, Graph
from etmm.core.histories import CHANGE, UNKNOWN_LABEL, Histories, Labels
from etmm.core.settings import Settings
from etmm.core.snapshots import first_snapshots_from
from etmm.support.errors import log, plural, some_of
from etmm.support.notes import mention_twins


class Spells(NamedTuple):
    """Node n has the spells `start[n]:start[n + 1]`. Its label holds until its next spell."""

    start: Array
    windows: Array  # the first of each; a node's first spell has window 0
    labels: Array

    @classmethod
    def lifelong(cls, node_labels: Array) -> "Spells":
        n_nodes = len(node_labels)
        return cls(np.arange(n_nodes + 1), np.zeros(n_nodes, np.int64), node_labels)

    def labels_at(self, nodes: Array, windows: Array) -> Array:
        stride = int(max(self.windows.max(), windows.max(initial=0))) + 1
        owners = np.repeat(np.arange(len(self.start) - 1), np.diff(self.start))
        spells = np.searchsorted(owners * stride + self.windows, nodes * stride + windows, "right")
        return np.asarray(self.labels[spells - 1])


class Labelling(NamedTuple):
    """The labels of one log's windows."""

    names: list[str]  # in their order as text; a spell has an index into them
    spells: Spells
    has_label: Array  # by node
    is_fixed: bool

    @classmethod
    def of(cls, graph: Graph, settings: Settings, labels: Labels, starts: Array) -> "Labelling":
        """`starts` has the number of each window's first snapshot."""
        if isinstance(labels, Histories):
            return _of_histories(graph, settings, labels, starts)
        names, numbers = _numbered(label_nodes(graph.nodes, labels))
        has_label = np.array([node in labels for node in graph.nodes])
        return cls(names, Spells.lifelong(numbers), has_label, is_fixed=True)


def label_nodes(nodes: Sequence[str], labels: Mapping[str, str]) -> list[str]:
    """Each node's label. Those that have none get a note, and are labelled `unknown`."""
    _mention_unlabelled([node for node in nodes if node not in labels])
    label_by_node = [in_one_spelling(labels.get(node, UNKNOWN_LABEL)) for node in nodes]
    mention_twins("labels", label_by_node)
    return label_by_node


def _numbered(labels: Sequence[str]) -> tuple[list[str], Array]:
    """The distinct labels in order, and the index of each among them."""
    names = sorted(set(labels))
    number_of = {label: number for number, label in enumerate(names)}
    return names, np.array([number_of[label] for label in labels], np.int32)


def _of_histories(
    graph: Graph, settings: Settings, histories: Histories, starts: Array
) -> Labelling:
    number_of = {node: number for number, node in enumerate(graph.nodes)}
    nodes = np.array([number_of.get(node, -1) for node in histories.nodes])[histories.node_numbers]
    has_label = np.isin(np.arange(graph.n_nodes), nodes)
    _mention_unlabelled([graph.nodes[node] for node in np.flatnonzero(~has_label)])
    names, numbers = _numbered([UNKNOWN_LABEL, *map(in_one_spelling, histories.labels)])
    mention_twins("labels", names)
    names_other_nodes = np.any(nodes < 0)
    if names_other_nodes:  # one may be misspelt, which would leave a change out of its history
        mention_twins("labelled nodes", map(in_one_spelling, histories.nodes))

    # A *slot* is a window of a node, with the nodes laid end to end.
    n_windows = len(starts)
    beginnings = np.arange(graph.n_nodes) * n_windows
    unknown, of_changes = numbers[0], numbers[1:][histories.label_numbers]

    def changes_as_seen_by(snapshots: Array) -> tuple[Array, Array]:
        """The rising slots from which labels hold, as one snapshot of each window opens."""
        windows = first_snapshots_from(graph, settings, histories.times, histories.step, snapshots)
        matters = (nodes >= 0) & (windows < n_windows)
        slots = np.append(beginnings, (nodes * n_windows + windows)[matters])
        labels = np.append(np.full(graph.n_nodes, unknown), of_changes[matters])
        by_slot = np.argsort(slots, kind="stable")  # so that the last change before a window holds
        return slots[by_slot], labels[by_slot].astype(np.int64)

    # A window's label can change where its last snapshot reaches a change, or its first.
    first_slots, first_labels = changes_as_seen_by(starts)
    last_slots, last_labels = changes_as_seen_by(starts + settings.order)
    firsts = np.union1d(first_slots, last_slots)
    at_first = first_labels[np.searchsorted(first_slots, firsts, "right") - 1]
    at_last = last_labels[np.searchsorted(last_slots, firsts, "right") - 1]
    pairs, pair_of_spell = np.unique(at_first * len(names) + at_last, return_inverse=True)
    texts = []
    for first, last in zip(*np.divmod(pairs, len(names)), strict=True):
        texts.append(names[first] if first == last else f"{names[first]}{CHANGE}{names[last]}")
    names, numbers = _numbered(texts)
    start = np.searchsorted(firsts, np.arange(graph.n_nodes + 1) * n_windows)
    spells = Spells(start, firsts % n_windows, numbers[pair_of_spell])
    return Labelling(names, spells, has_label, is_fixed=False)


def _mention_unlabelled(nodes: list[str]) -> None:
    if nodes:
        how_many = plural(len(nodes), "node")
        log.warning(f"{how_many} without a label, labelled {UNKNOWN_LABEL!r}: {some_of(nodes)}")


def in_one_spelling(label: str) -> str:
    """Unicode has two ways to write a letter such as ë."""
    return unicodedata.normalize("NFC", label)
