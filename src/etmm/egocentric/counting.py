"""Counting the egocentric neighbourhoods of a graph."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from etmm.core.durations import bare
from etmm.core.graph import Array, Graph, time_span
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.egocentric import kernels
from etmm.egocentric.labelling import label_nodes
from etmm.support.errors import UndefinedError
from etmm.support.tables import Table

_FIRST_ROOM = 1 << 13


@dataclass(frozen=True)
class Windows:
    """A graph's snapshots and the rules for reading neighbourhoods from them."""

    cells: Snapshots
    width: int
    reach: int  # how long before an ego's first contact its window may open
    node_labels: Array
    label_names: list[str] | None

    @classmethod
    def of(
        cls, graph: Graph, settings: Settings, labels: Mapping[str, str] | None = None
    ) -> "Windows":
        cells = cut_snapshots(graph, settings)
        width = settings.order + 1
        if cells.length < width:
            first, last = time_span(graph)
            gap = bare(settings.gap) if graph.clock.unit in (None, "s") else settings.gap
            raise UndefinedError(
                f"too few snapshots: gap {gap} gives {cells.length}, "
                f"and order {settings.order} needs {width} (the times span {last - first:f})"
            )
        codes, names = np.zeros(graph.n_nodes, np.int32), None
        if labels is not None:
            given = label_nodes(graph.nodes, labels)
            names = sorted(set(given))
            code_of = {name: code for code, name in enumerate(names)}
            codes[:] = [code_of[label] for label in given]
        return cls(cells, width, settings.order if settings.egos == "any" else 0, codes, names)


@dataclass(frozen=True)
class Catalogue:
    """Distinct neighbourhoods with their counts, in the form that `kernels` describes."""

    windows: Windows
    pool: Array
    offsets: Array
    counts: Array

    def at_least(self, floor: int) -> "Catalogue":
        kept, sizes = self.counts >= floor, np.diff(self.offsets)
        offsets = np.concatenate([[0], np.cumsum(sizes[kept])])
        pool = self.pool[np.repeat(kept, sizes)]
        return Catalogue(self.windows, pool, offsets, self.counts[kept])

    def names(self) -> Table:
        """Column `signature` and, with labels, `ego_label` and `labels`."""
        width, label_names = self.windows.width, self.windows.label_names
        encodings = (self.pool >> 32).astype(np.uint32)
        characters = np.full((len(encodings), width + 1), ord("-"), np.uint8)
        for step in range(width):
            characters[:, step] = ord("0") + (encodings >> (width - 1 - step) & 1)
        text = str(characters.data, "ascii")
        spans = list(pairwise(self.offsets.tolist()))
        table = {"signature": [text[(a + 1) * (width + 1) : b * (width + 1) - 1] for a, b in spans]}
        if label_names is not None:
            labels = np.array(label_names, object)[self.pool & 0xFFFFFFFF].tolist()
            table["ego_label"] = [labels[a] for a, _ in spans]
            table["labels"] = [json.dumps(labels[a + 1 : b], ensure_ascii=False) for a, b in spans]
        return table

    def by_signature(self) -> dict[str, int]:
        return dict(zip(self.names()["signature"], self.counts.tolist(), strict=True))


def ranking(names: Table, counts: list[int]) -> list[int]:
    """Row numbers by falling count, then by name."""
    keys = list(zip((-count for count in counts), *names.values(), strict=True))
    return sorted(range(len(keys)), key=keys.__getitem__)


def hash_table(pool: Array, offsets: Array, room: int) -> Array:
    """An index of a catalogue's runs that is at most half full with `room` of them."""
    slots = np.full(2 << room.bit_length(), -1, np.int32)
    kernels.index_catalogue(pool, offsets, slots)
    return slots


def _enlarged(values: Array, used: int, size: int) -> Array:
    larger = np.zeros(size, np.int64)  # pages that are never written cost no memory
    larger[:used] = values[:used]
    return larger


def _count(
    windows: Windows, by_ego: bool, sequence: Array | None = None
) -> tuple[Catalogue, Array, Array]:
    """The catalogue; each window's index in it, if `by_ego`; and where each ego's windows begin."""
    cells, egos = windows.cells, len(windows.node_labels)
    rules = cells, windows.node_labels, windows.width, windows.reach
    sequence = np.arange(cells.length, dtype=np.uint32) if sequence is None else sequence
    work = kernels.Scratch.of(cells), sequence, np.argsort(sequence).astype(np.uint32)
    most_windows = len(cells.cell_snapshot) * (windows.reach + 1)
    by_window = np.zeros(most_windows * by_ego, np.int32), np.zeros(egos + 1, np.int64)
    pool, offsets, counts = np.zeros((3, 1), np.int64)
    ego, kinds, room = 0, 0, _FIRST_ROOM
    while ego < egos:
        pool = _enlarged(pool, offsets[kinds], 4 * room)
        offsets, counts = _enlarged(offsets, kinds + 1, room), _enlarged(counts, kinds, room)
        catalogue = pool, offsets, hash_table(pool, offsets[: kinds + 1], room - 1), counts
        ego, kinds = kernels.count_windows(*rules, *work, catalogue, *by_window, ego, kinds)
        room *= 2
    found = Catalogue(windows, pool[: offsets[kinds]], offsets[: kinds + 1], counts[:kinds])
    return found, by_window[0][: by_window[1][-1]], by_window[1]


def kinds_by_window(windows: Windows) -> tuple[Catalogue, Array, Array]:
    return _count(windows, by_ego=True)


def catalogue_of(windows: Windows, sequence: Array | None = None) -> Catalogue:
    """With the snapshots in their own order, or in that of `sequence`."""
    return _count(windows, False, sequence)[0]


def count_table(windows: Windows) -> Table:
    catalogue = catalogue_of(windows)
    names, counts = catalogue.names(), catalogue.counts.tolist()
    ranked = ranking(names, counts)
    columns = names | {"count": counts}
    return {name: [column[row] for row in ranked] for name, column in columns.items()}


def count_by_ego(windows: Windows, floor: int = 1) -> tuple[Table, Any]:
    """Names of the signatures seen `floor` times, ranked, and a sparse nodes × signatures array."""
    from scipy.sparse import csr_array

    catalogue, window_kinds, ego_windows = kinds_by_window(windows)
    shape = (len(windows.node_labels), len(catalogue.counts))
    matrix = csr_array((np.ones(len(window_kinds), np.int64), window_kinds, ego_windows), shape)
    matrix.sum_duplicates()
    frequent = catalogue.at_least(floor)
    names = frequent.names()
    ranked = ranking(names, frequent.counts.tolist())
    columns = np.flatnonzero(catalogue.counts >= floor)[ranked]
    return {key: [names[key][row] for row in ranked] for key in names}, matrix[:, columns]


def by_ego_table(nodes: list[str], names: Table, matrix: Any) -> Table:
    """What `count_by_ego` gives, as rows by ego, then falling count, then signature."""
    entries = matrix.tocoo()
    alphabetical = np.argsort(ranking(names, [0] * matrix.shape[1]))
    node_rank = np.argsort(sorted(range(len(nodes)), key=nodes.__getitem__))
    rows = np.lexsort((alphabetical[entries.col], -entries.data, node_rank[entries.row]))
    return {
        "ego": np.array(nodes, object)[entries.row[rows]].tolist(),
        **{key: np.array(names[key], object)[entries.col[rows]].tolist() for key in names},
        "count": entries.data[rows].tolist(),
    }
