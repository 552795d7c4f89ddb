"""Sharing out a dataset's mining among few jobs, as starting one is slow."""

from collections.abc import Iterable
from typing import NamedTuple

from etmm.core.settings import Settings
from etmm.core.suite import Suite
from etmm.experiment.cache import task_of
from etmm.experiment.inputs import Member
from etmm.support.files import digest


class Batch(NamedTuple):
    tasks: tuple[str, ...]
    labelled: tuple[str, ...]  # tasks that are mined with the dataset's labels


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
            version = digest([tasks, labelled, labels, code["mine"]])
            batches[f"{purpose}~{version}"] = Batch(tasks, labelled)
    return batches


def labels_version(member: Member, code: dict[str, str]) -> str:
    options = member.dataset.label_reading()
    return digest([member.labels and member.labels.version, options, code["label"]])
