"""Motifs and distances, from the records of the costly work."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS, Descriptions, Need, compare_all
from etmm.core.settings import SHUFFLING, Settings
from etmm.egocentric.significance import NullStatistics, motif_counts
from etmm.studies.records import Described, Mined, Record
from etmm.support.errors import UndefinedError


class Stored:
    """A dataset whose download failed has no records, and is left out."""

    def __init__(self, records: Iterable[Record]) -> None:
        self.described: dict[str, Described] = {}
        self._shards: dict[tuple[str, str], list[Mined]] = {}  # by graph and shuffling
        graphs = []
        for record in records:
            graphs.append(record.graph)
            if isinstance(record, Described):
                self.described[record.graph] = record
            else:
                self._shards.setdefault((record.graph, record.shuffling), []).append(record)
        self.graphs = list(dict.fromkeys(graphs))

    def _mined(self, graph: str, settings: Settings) -> Mined:
        """A graph's record, with its shards merged."""
        shards = self._shards[graph, settings.as_text(*SHUFFLING)]
        if shards[0].reason:
            return shards[0]
        stats = NullStatistics.merge([shard.stats for shard in shards])
        assert stats.nulls == settings.nulls, "a shard is missing, or was given twice"
        return shards[0]._replace(stats=stats)

    def nulls(self, graph: str, settings: Settings) -> NullStatistics:
        """The null statistics, which are empty if the graph is too short."""
        return self._mined(graph, settings).stats

    def description(self, method: str, settings: Settings, graph: str) -> Any:
        """What a method compares. If there is none, an `UndefinedError` says why."""
        if METHODS[method].needs is not Need.MOTIFS:
            described = self.described[graph]
            _raise_if(described.reasons.get(method))
            return described.descriptions[method]
        mined = self._mined(graph, settings)
        _raise_if(mined.reason)
        return motifs_of(mined.stats, settings)

    def descriptions(self, method: str, settings: Settings) -> Descriptions:
        return Descriptions.of(self.graphs, partial(self.description, method, settings))

    def motifs(self, settings: Settings) -> dict[str, dict[str, int]]:
        """For the graphs that have any, each motif's count, the largest first."""
        return self.descriptions("etm", settings).by_graph

    def number_of_motifs(self, graph: str, settings: Settings) -> int | None:
        """The number, or None if the graph is too short."""
        stats = self.nulls(graph, settings)
        return len(motif_counts(stats, settings)) if stats.nulls else None

    def matrix(self, method: str, settings: Settings) -> Matrix:
        return compare_all(METHODS[method], self.descriptions(method, settings), settings)


def _raise_if(reason: str | None) -> None:
    if reason:
        raise UndefinedError(reason)
