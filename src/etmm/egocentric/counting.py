"""Counting the egocentric neighbourhoods of a graph."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from etmm.core.alphabet import Alphabet
from etmm.core.durations import bare
from etmm.core.graph import Array, Graph, time_span
from etmm.core.histories import Labels
from etmm.core.ladder import gap_below_the_step
from etmm.core.layers import alphabet_of
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.egocentric import kernels
from etmm.egocentric.label_kernels import Members, count_labelled
from etmm.egocentric.labelling import Labelling
from etmm.support.errors import UndefinedError, log
from etmm.support.tables import Table, ranking, take_rows

_FIRST_ROOM = 1 << 13  # runs
_TOKENS_PER_RUN = 4  # a guess, for making room


class Extra(Enum):
    """What a log may bring beside its contacts. A fast null names those that it serves."""

    LABELS = "a fixed label for each node"
    HISTORIES = "labels that change"
    LAYERS = "a layer for each contact"


@dataclass(frozen=True)
class Windows:
    """A graph's snapshots, and the rules for reading neighbourhoods from them."""

    nodes: list[str]
    stars: Snapshots
    alphabet: Alphabet
    width: int  # the snapshots in a window
    reach: int  # how long before an ego's first contact its window may open
    is_each: bool  # whether each neighbour is counted as if it were the only one
    labelling: Labelling | None
    occupied: Array  # the windows in which the log has a neighbourhood, by their first places
    groups: Mapping[str, str] | None = None  # labels are dealt out again only within these

    @property
    def extras(self) -> set[Extra]:
        extras = {Extra.LAYERS} if self.alphabet.layers else set()
        if self.labelling is not None:
            extras.add(Extra.LABELS if self.labelling.is_fixed else Extra.HISTORIES)
        return extras

    @cached_property
    def node_labels(self) -> Array:
        """For the kernels that take one label for each node."""
        if self.labelling is None:
            return np.zeros(len(self.nodes), np.int32)
        assert self.labelling.is_fixed
        return self.labelling.spells.labels

    @property
    def shifts(self) -> Array:
        return np.array(self.alphabet.shifts(self.width), np.uint32)

    def scratch(self) -> kernels.Scratch:
        return kernels.Scratch.of(self.stars, self.width)

    @property
    def occupied_starts(self) -> Array:
        """The number in the whole log of each occupied window's first snapshot."""
        return np.asarray(self.stars.numbers[self.occupied])

    @classmethod
    def of(
        cls,
        graph: Graph,
        settings: Settings,
        labels: Labels | None = None,
        stores_all_silence: bool = False,
    ) -> "Windows":
        """No window can see across a silence of `order` snapshots, so no more of it is needed."""
        alphabet, width = alphabet_of(graph, settings), settings.order + 1
        longest_silence = None if stores_all_silence else settings.order
        stars = cut_snapshots(graph, settings, alphabet, longest_silence)
        if stars.length < width:
            raise _too_few_snapshots(graph, settings, stars.length)
        reach = settings.order if settings.egos == "any" else 0
        is_each = settings.neighbours == "each"
        starts, active = stars.numbers[: -settings.order], stars.active()
        labelling = None if labels is None else Labelling.of(graph, settings, labels, starts)
        if np.all(np.diff(active) > 1):
            _mention_the_step(graph, settings)
        occupied = _occupied(active, len(starts), reach)
        return cls(graph.nodes, stars, alphabet, width, reach, is_each, labelling, occupied)


def _mention_the_step(graph: Graph, settings: Settings) -> None:
    problem = gap_below_the_step(graph, settings)
    if problem:
        log.warning("%s", problem)


def _occupied(active: Array, n_windows: int, reach: int) -> Array:
    """The windows that open at an active snapshot, or within `reach` before one."""
    windows = np.arange(n_windows)
    next_active = active[active.searchsorted(windows)]
    return np.flatnonzero(next_active - windows <= reach)


def _too_few_snapshots(graph: Graph, settings: Settings, length: int) -> UndefinedError:
    first, last = time_span(graph)
    gap = settings.needed_gap
    if graph.clock.unit in (None, "s"):
        gap = bare(gap)
    return UndefinedError(
        f"too few snapshots: gap {gap} gives {length}, and order {settings.order} "
        f"needs {settings.order + 1} (the times span {last - first:f})"
    )


@dataclass(frozen=True)
class Catalogue:
    """Distinct neighbourhoods with their counts, as the runs that `kernels` describes."""

    windows: Windows
    pool: Array
    offsets: Array
    counts: Array

    def at_least(self, floor: int) -> "Catalogue":
        """Keep the runs that were seen `floor` times or more."""
        is_kept = self.counts >= floor
        sizes = np.diff(self.offsets)
        offsets = np.concatenate([[0], np.cumsum(sizes[is_kept])])
        pool = self.pool[np.repeat(is_kept, sizes)]
        return Catalogue(self.windows, pool, offsets, self.counts[is_kept])

    def signatures(self) -> list[str]:
        return self.names()["signature"]

    def names(self) -> Table:
        """The column `signature` and, with labels, `ego_label` and `labels`."""
        encodings, label_numbers = self._in_text_order()
        spans = list(pairwise(self.offsets.tolist()))  # each begins with the ego's token
        table = {"signature": ["-".join(encodings[begin + 1 : end]) for begin, end in spans]}
        if self.windows.labelling is None:
            return table
        labels = np.array(self.windows.labelling.names, object)[label_numbers].tolist()
        table["ego_label"], table["labels"] = [], []
        for begin, end in spans:
            table["ego_label"].append(labels[begin])
            table["labels"].append(json.dumps(labels[begin + 1 : end], ensure_ascii=False))
        return table

    def _in_text_order(self) -> tuple[list[str], Array]:
        """Each token's encoding as text, and its label. Within a run, these ascend as text."""
        alphabet, width = self.windows.alphabet, self.windows.width
        packed = self.pool >> kernels.LABEL_BITS
        distinct = np.unique(packed)
        texts = np.array([alphabet.spell(each, width) for each in distinct.tolist()], object)
        which, labels = distinct.searchsorted(packed), self.pool & kernels.LABEL_MASK
        ranks = np.argsort(np.argsort(texts))
        if np.any(np.diff(ranks) < 0):  # the kernels sort by number, which is another order
            run_of_token = np.repeat(np.arange(len(self.counts)), np.diff(self.offsets))
            by_text = np.lexsort((ranks[which], run_of_token))
            which, labels = which[by_text], labels[by_text]
        return texts[which].tolist(), labels

    def by_signature(self) -> dict[str, int]:
        return dict(zip(self.signatures(), self.counts.tolist(), strict=True))

    def runs_as_bytes(self) -> list[bytes]:
        """Each run in a form that can be the key of a dict."""
        tokens, edges = self.pool.tobytes(), self.offsets * self.pool.itemsize
        return [tokens[begin:end] for begin, end in pairwise(edges.tolist())]

    def has_the_counts_of(self, other: "Catalogue") -> bool:
        if not np.array_equal(np.sort(self.counts), np.sort(other.counts)):  # a quick way out
            return False
        own = dict(zip(self.runs_as_bytes(), self.counts.tolist(), strict=True))
        return own == dict(zip(other.runs_as_bytes(), other.counts.tolist(), strict=True))


class Census(NamedTuple):
    """A catalogue, and which of its runs each window is."""

    catalogue: Catalogue
    window_runs: Array  # ego e has the windows `ego_windows[e]:ego_windows[e + 1]`
    ego_windows: Array
    window_starts: Array  # the first snapshot of each


def indexed(pool: Array, offsets: Array, n_runs: int, room: int) -> kernels.Runs:
    """The first `n_runs`, with a hash table that would be at most half full with `room` runs."""
    runs = kernels.Runs(pool, offsets, np.full(2 << room.bit_length(), kernels.FREE, np.int32))
    kernels.index_runs(runs, n_runs)
    return runs


def _enlarged(values: Array, used: int, size: int) -> Array:
    larger = np.zeros(size, np.int64)  # pages that are never written cost no memory
    larger[:used] = values[:used]
    return larger


def _count(windows: Windows, labels: Array, sequence: Array | None, lists_windows: bool) -> Census:
    """A kernel cannot allocate, so it stops when its arrays are full, and these are doubled."""
    stars = windows.stars
    if sequence is None:
        sequence = np.arange(stars.length, dtype=np.uint32)
    position = np.argsort(sequence).astype(np.uint32)
    scratch = windows.scratch()
    openers = stars.neighbours if windows.is_each else stars.star_snapshot
    most_windows = len(openers) * (windows.reach + 1)
    window_runs, window_starts = np.zeros((2, most_windows if lists_windows else 0), np.int32)
    ego_windows = np.zeros(stars.n_nodes + 1, np.int64)

    pool, offsets, counts = np.zeros((3, 1), np.int64)
    ego, n_runs, room = 0, 0, _FIRST_ROOM
    while ego < stars.n_nodes:
        pool = _enlarged(pool, offsets[n_runs], _TOKENS_PER_RUN * room)
        offsets = _enlarged(offsets, n_runs + 1, room)
        counts = _enlarged(counts, n_runs, room)
        ego, n_runs = kernels.count_windows(
            stars,
            labels,
            windows.shifts,
            windows.reach,
            windows.is_each,
            scratch,
            sequence,
            position,
            indexed(pool, offsets, n_runs, room - 1),
            counts,
            window_runs,
            window_starts,
            ego_windows,
            ego,
            n_runs,
        )
        room *= 2
    catalogue = Catalogue(windows, pool[: offsets[n_runs]], offsets[: n_runs + 1], counts[:n_runs])
    n_windows = ego_windows[-1]
    return Census(catalogue, window_runs[:n_windows], ego_windows, window_starts[:n_windows])


def census_by_node(windows: Windows, sequence: Array | None = None) -> Census:
    """With each node's number in place of its label, so that the runs say who is in them."""
    return _count(windows, np.arange(len(windows.nodes), dtype=np.int32), sequence, True)


def members_of(by_node: Census) -> Members:
    """Under fixed labels, the window does not matter, so equal neighbourhoods are one item."""
    catalogue, labelling = by_node.catalogue, by_node.catalogue.windows.labelling
    if labelling and labelling.is_fixed:
        runs = np.arange(len(catalogue.counts), dtype=np.int32)
        items = runs, np.zeros_like(runs), catalogue.counts
    else:
        items = by_node.window_runs, by_node.window_starts, np.ones(len(by_node.window_runs), int)
    return Members(catalogue.pool, catalogue.offsets, *items)


def labelled(windows: Windows, members: Members, givers: Array) -> tuple[Catalogue, Array]:
    """Count them with each node under the labels of its giver. Also returns each item's run."""
    assert windows.labelling is not None
    n_items, n_tokens = len(members.runs), np.diff(members.offsets)[members.runs].sum()
    pool, offsets, counts = (np.zeros(size, np.int64) for size in (n_tokens, n_items + 1, n_items))
    runs, new_runs = indexed(pool, offsets, 0, room=n_items), np.zeros(n_items, np.int32)
    tokens, spells = np.zeros(len(givers) + 1, np.int64), windows.labelling.spells
    n_runs = count_labelled(members, spells, givers, tokens, runs, counts, new_runs)
    catalogue = Catalogue(windows, pool[: offsets[n_runs]], offsets[: n_runs + 1], counts[:n_runs])
    return catalogue, new_runs


def census_of(windows: Windows, sequence: Array | None = None) -> Census:
    """Count the windows with the snapshots in their own order, or in that of `sequence`."""
    if Extra.HISTORIES not in windows.extras:
        return _count(windows, windows.node_labels, sequence, lists_windows=True)
    by_node = census_by_node(windows, sequence)
    catalogue, runs = labelled(windows, members_of(by_node), np.arange(len(windows.nodes)))
    return by_node._replace(catalogue=catalogue, window_runs=runs)


def catalogue_of(windows: Windows, sequence: Array | None = None) -> Catalogue:
    """The catalogue of the census, without the cost of listing its windows."""
    if Extra.HISTORIES in windows.extras:
        return census_of(windows, sequence).catalogue
    return _count(windows, windows.node_labels, sequence, lists_windows=False).catalogue


def count_table(windows: Windows) -> Table:
    """Each neighbourhood's names and `count`, by falling count."""
    catalogue = catalogue_of(windows)
    names, counts = catalogue.names(), catalogue.counts.tolist()
    return take_rows(names | {"count": counts}, ranking(names, counts))


def places_as_text(nodes: list[str]) -> Array:
    """For each node, how many come before it as text."""
    return np.argsort(sorted(range(len(nodes)), key=nodes.__getitem__))
