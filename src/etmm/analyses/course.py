"""When a log changes."""

from collections.abc import Sequence
from typing import Any

from etmm.analyses.answer import Answer
from etmm.comparing.course import FOR_STATES, CountedLog
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.core.stretches import check_midnight
from etmm.core.time_words import unit_of
from etmm.core.wording import course_in_words
from etmm.egocentric.signatures import check_layers
from etmm.support.errors import UndefinedError, log
from etmm.support.tables import Table


def course(
    graph: Graph,
    settings: Settings,
    every: str | None,
    signatures: Sequence[str] | None,
    threads: int,
) -> Answer[Table]:
    """Without `every`, the stretches get a round length, if one gives enough that can be judged."""
    check_layers(signatures or [], graph)
    counted = CountedLog(graph, settings)
    if every is None:
        every = counted.round_length(least_judged=FOR_STATES)
    if every is None:
        raise UndefinedError(f"at no round length has it {FOR_STATES} stretches that can be judged")
    check_midnight(graph, every)
    found = counted.course(every, signatures, threads)
    if not found.n_judged:
        log.warning(found.summary)

    unit = unit_of(graph, every, settings.gap)
    details: dict[str, Any] = {
        "summary": found.summary,
        "every": every,
        "unit": unit,
        "zone": graph.clock.zone,
        "first": str(found.table["start"][0]) if len(found.table["start"]) else None,
    }
    closing = [found.summary] if found.n_judged else []
    return Answer(found.table, course_in_words(settings, every, unit), closing, details)
