"""Which files of the cache a job reads. A *pattern* is the output of the rule that writes them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from etmm.comparing.methods import METHODS, Need
from etmm.core.settings import COUNTING, Settings
from etmm.core.suite import Suite
from etmm.experiment.cache import Mining, describing_as_text
from etmm.experiment.config import Experiment
from etmm.experiment.inputs import Inputs, Member
from etmm.support.errors import InputError


def cached(pattern: str, members: Iterable[Member], **wildcards: Any) -> list[str]:
    """The file of each of these datasets."""
    return [
        pattern.format(graph=member.graph, labels=member.labels_version, **wildcards)
        for member in members
    ]


def labelled(members: Iterable[Member]) -> list[Member]:
    return [member for member in members if member.is_labelled]


class Comparison(NamedTuple):
    method: str
    settings: Settings


def comparison(suite: Suite, folder: str, table: str) -> Comparison:
    """What a matrix holds: one method's distances, or ETM's at one gap and order."""
    if folder == "distances" and table in METHODS:
        return Comparison(table, suite.settings)
    if folder == "sensitivity" and table in suite.points:
        return Comparison("etm", suite.points[table])
    raise InputError(f"these settings give no table {folder}/{table}")


@dataclass(frozen=True)
class MinedFiles:
    """The paths in the cache for a suite's datasets, or for the named ones."""

    experiment: Experiment
    inputs: Inputs
    nulls_pattern: str
    labelled_nulls_pattern: str
    counts_pattern: str
    descriptions_pattern: str

    def nulls(
        self, suite: str, wanted: Iterable[Settings], datasets: Sequence[str] = ()
    ) -> list[str]:
        """Every shard of the null statistics under each of the `wanted` settings."""
        beside = self.experiment.suites[suite].mined
        minings = dict.fromkeys(Mining.serving(settings, beside).as_text() for settings in wanted)
        files = []
        for member in self.inputs.of(suite, datasets):
            for mining in minings:
                files += self._shards(self.nulls_pattern, member, mining)
        return files

    def labelled_nulls(self, suite: str, dataset: str) -> list[str]:
        mining = Mining.serving(self.experiment.suites[suite].gallery).as_text()
        return self._shards(self.labelled_nulls_pattern, self.inputs.member(suite, dataset), mining)

    def descriptions(self, suite: str, datasets: Sequence[str] = ()) -> list[str]:
        settings = describing_as_text(self.experiment.suites[suite].settings)
        return cached(self.descriptions_pattern, self.inputs.of(suite, datasets), settings=settings)

    def needed_for(self, suite: str, compared: Comparison) -> list[str]:
        needs = METHODS[compared.method].needs
        if needs is Need.MOTIFS:
            return self.nulls(suite, [compared.settings])
        if needs is Need.COUNTS:
            settings = compared.settings.as_text(*COUNTING)
            return cached(self.counts_pattern, self.inputs.of(suite), settings=settings)
        return self.descriptions(suite)

    def _shards(self, pattern: str, member: Member, mining: str) -> list[str]:
        shards, files = self.experiment.shards, []
        for shard in range(1, shards + 1):
            files += cached(pattern, [member], mining=mining, shard=shard, shards=shards)
        return files
