"""Sharing out a dataset's mining among few jobs, as starting one is slow."""

from collections.abc import Iterable
from typing import NamedTuple

from etmm.comparing.methods import BASELINES
from etmm.core.settings import SHUFFLING, Settings
from etmm.core.suite import Suite
from etmm.experiment.cache import FLOOR, task_of
from etmm.experiment.inputs import Member
from etmm.support.files import digest


class Batch(NamedTuple):
    tasks: tuple[str, ...]
    labelled: tuple[str, ...]  # tasks that are mined with the dataset's labels
    decoys: bool
    signatures: bool  # whether it keeps the counts of all


def batches_of(
    member: Member, suite: Suite, checks: Iterable[Settings], code: dict[str, str]
) -> dict[str, Batch]:
    """By a name that holds all that shapes each, so that suites and later runs share them."""
    purposes = {
        "main": [suite.settings],
        "gallery": [suite.gallery],
        "sweep": [*suite.grid.values(), *suite.blocks],
        "checks": checks,
    }
    batches, taken = {}, set[str]()
    for purpose, wanted in purposes.items():
        tasks = tuple(task for task in dict.fromkeys(map(task_of, wanted)) if task not in taken)
        taken.update(tasks)
        labelled = (task_of(suite.gallery),) if purpose == "gallery" and member.is_labelled else ()
        if tasks or labelled:
            labels = labelled and labels_version(member, code)
            is_main, has_fdr = purpose == "main", suite.settings.fdr is not None
            batch = Batch(tasks, labelled, is_main or (has_fdr and purpose != "checks"), is_main)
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
