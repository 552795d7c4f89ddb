"""Describing the parts of a dataset, which are days or draws, for every method."""

from collections.abc import Iterator
from functools import partial

from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.experiment.cache import entry
from etmm.experiment.work import Mining


def describe_part(name: str, subject: Subject) -> Iterator[str]:
    yield from Mining(name, subject.graph).entries([subject.settings], signatures=True)
    for method, describe in DESCRIBERS.items():
        yield entry(name, method, partial(describe, subject))
