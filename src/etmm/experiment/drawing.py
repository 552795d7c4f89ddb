"""What a job that draws is told of its figures."""

from collections.abc import Iterable, Mapping
from typing import Any, TypedDict

from etmm.experiment.config import Experiment
from etmm.experiment.inputs import Inputs
from etmm.report.contents import Figure


class Commission(TypedDict):
    """One figure. Its paths are under the results folder."""

    file: str
    drawer: str
    title: str
    tables: list[str]
    suites: dict[str, Any]  # the record of its own suite, or else those of all the run
    advice: dict[str, str]  # for each of its datasets: how to get it if it is missing
    names: bool  # whether it may name nodes


def commissions(
    files: Iterable[str], figures: Mapping[str, Figure], experiment: Experiment, inputs: Inputs
) -> list[Commission]:
    listed = []
    for file in files:
        figure, suites, advice = figures[file], [], {}
        if figure.suite:
            suites = [figure.suite]
            advice = inputs.advice(experiment.suites[figure.suite].by_kind)
        elif figure.tables:
            suites = list(experiment.suites)
        records = {suite: experiment.suites[suite].record() for suite in suites}
        listed.append(
            Commission(
                file=file,
                drawer=figure.drawer,
                title=figure.title,
                tables=figure.tables,
                suites=records,
                advice=advice,
                names=experiment.names,
            )
        )
    return listed
