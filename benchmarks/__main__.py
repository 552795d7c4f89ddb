"""Run the benchmarks, and print a Markdown table."""

import argparse
import logging
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import (
    against,
    alarms,
    chance,
    change,
    direction,
    dissemination,
    effects,
    labels,
    mining,
    rivals,
    scale,
    surrogates,
    workflow,
)
from benchmarks.measure import Row
from etmm.support.threads import thread_count

BENCHMARKS: dict[str, Callable[[], Iterator[Row]]] = {
    "mine": mining.against_plain,
    "threads": mining.two_threads,
    "options": mining.other_options,
    "first": mining.first_call,
    "orders": mining.by_order,
    "tmm": rivals.raphtory_motifs,
    "netsimile": rivals.netrd_netsimile,
    "csv": rivals.pandas_csv,
    "where": scale.selecting,
    "time-format": scale.spelt_dates,
    "linear": scale.linear_cost,
    "silences": scale.long_silences,
    "huge": scale.fifty_million,
    "alarms": partial(alarms.rows_of, *alarms.TESTS),
    "intervals": change.intervals,
    "ratios": effects.intervals,
    "effects": effects.cost,
    "halves": change.half_the_people,
    "course": change.course_cost,
    "many": change.many_logs_cost,
    "timelines": chance.cost,
    "directed": direction.cost,
    "layers": direction.layers_cost,
    "labels": labels.cost,
    "changes": labels.many_changes,
    "fidelity": surrogates.fidelity,
    "resized": surrogates.labels_and_nodes,
    "weak-spots": surrogates.weak_spots,
    "surrogate": surrogates.cost,
    "sweep": workflow.sweep,
    "workflow": workflow.clean_run,
    "bluetooth": workflow.bluetooth_sized,
}
ON_REQUEST: dict[str, Callable[[], Iterator[Row]]] = {
    "mine-against": against.mining,
    "csv-against": against.reading,
    "run-against": against.clean_run,
    "commands-against": against.commands,
    "tests-against": against.tests,
    "tudataset": dissemination.accuracy,
    "course-against": against.course,
    **{f"alarms-{name}": partial(alarms.rows_of, name) for name in alarms.TESTS},
}
KNOWN = BENCHMARKS | ON_REQUEST


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(KNOWN))
    names = parser.parse_args().names or list(BENCHMARKS)
    misspelt = [name for name in names if name not in KNOWN]
    if misspelt:
        parser.error(f"there is no benchmark {misspelt[0]!r}")
    logging.disable(logging.WARNING)
    print(f"On {thread_count(None)} cores.\n\n| work | measured |\n|---|---|")
    for name in names:
        for row in KNOWN[name]():
            print(f"| {row.work} | {row.measured} |", flush=True)


if __name__ == "__main__":  # and not in a pool's worker
    main()
