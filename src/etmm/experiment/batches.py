"""Sharing out a dataset's mining among few jobs, as starting one is slow."""

from collections.abc import Iterable
from typing import NamedTuple

from etmm.comparing.methods import BASELINES
from etmm.core.settings import SHUFFLING, Settings
from etmm.core.suite import Suite
from etmm.experiment.cache import FLOOR, task_of
from etmm.experiment.inputs import Member
from etmm.support.files import digest

_DECOYS = ",fdr=1"


class Batch(NamedTuple):
    tasks: tuple[str, ...]  # those with `fdr` get decoys
    labelled: tuple[str, ...]  # tasks that are mined with the dataset's labels
    signatures: bool  # whether it keeps the counts of all, for its first task

    def holds(self, wanted: Iterable[Settings], labelled: bool) -> bool:
        own = self.tasks + self.labelled * labelled
        return not {task.removesuffix(_DECOYS) for task in own}.isdisjoint(map(task_of, wanted))


def batches_of(
    member: Member, suite: Suite, checks: Iterable[Settings], code: dict[str, str]
) -> dict[str, Batch]:
    """By a name that holds all that shapes each, so that suites and later runs share them."""

    def spelled(settings: Settings) -> str:
        return task_of(settings) + _DECOYS * (settings.fdr is not None)

    purposes = {
        "main": [suite.settings.but(fdr=1), suite.gallery],  # for false_discoveries.tsv
        "sweep": [*suite.grid.values(), *suite.blocks],
        "checks": checks,
    }
    batches, taken = {}, dict[str, str]()
    for purpose, wanted in purposes.items():
        before, is_main = len(taken), purpose == "main"
        for settings in wanted:
            taken.setdefault(task_of(settings), spelled(settings))
        labelled = (spelled(suite.gallery),) if is_main and member.is_labelled else ()
        batch = Batch(tuple(taken.values())[before:], labelled, is_main)
        if batch.tasks:
            labels = labelled and labels_version(member, code)
            batches[f"{purpose}~{digest([batch, labels, code['mine']])}"] = batch
    return batches


def labels_version(member: Member, code: dict[str, str]) -> str:
    options = member.dataset.label_reading()
    return digest([member.labels and member.labels.version, options, code["label"]])


def shaping_baselines(settings: Settings, *more: str) -> str:
    """So that no other setting has them described again."""
    names = {name for method in BASELINES.values() for name in method.shaped_by(settings)}
    return settings.as_text(*sorted({*names, *more}))


def shaping_parts(settings: Settings) -> str:
    """The same for days and draws, which one job both mines and describes."""
    gamma = settings.gamma if settings.tmm_static_filter else min(settings.gamma, FLOOR)
    floored = settings.but(gamma=gamma, fdr=None if settings.fdr is None else 1)
    return shaping_baselines(floored, *SHUFFLING, "gamma", "fdr")
